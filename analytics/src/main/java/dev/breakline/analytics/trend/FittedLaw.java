package dev.breakline.analytics.trend;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A distribution of residuals with its parameters. Lomax is written with {@code tail} = 1/α and {@code scale} = λ/α, so
 * that Laplace is {@code tail} = 0 and no parameter goes to infinity.
 *
 * @param logLikelihood the mean over the errors that it was fitted to (Marmarelis, equation 24)
 */
record FittedLaw(ResidualLaw law, double scale, double tail, double logLikelihood) {
    /** Errors below this many scales weigh alike, or the line would stick to the rows that it happens to cross. */
    private static final double FLAT_CORE = 0.5;

    /** The range of ln(mean error / λ) searched: from all but Laplace to a tail with no mean. */
    private static final double LIGHTEST = -6;

    private static final double HEAVIEST = 4;

    static FittedLaw gaussian(double scale) {
        return new FittedLaw(ResidualLaw.GAUSSIAN, scale, 0, -Math.log(scale * Math.sqrt(2 * Math.PI * Math.E)));
    }

    /** Fits by maximum likelihood, with a scale of at least {@code floor}. AUTO takes the law of least BIC. */
    static FittedLaw fit(ResidualLaw law, double[] errors, double floor) {
        double sizes = 0;
        double squares = 0;
        for (double error : errors) {
            sizes += Math.abs(error);
            squares += error * error;
        }
        double meanSize = Math.max(sizes / errors.length, floor);
        double deviation = Math.max(Math.sqrt(squares / errors.length), floor);
        return switch (law) {
            case GAUSSIAN -> gaussian(deviation);
            case LAPLACE -> laplace(law, meanSize);
            case LOMAX -> meanSize > floor ? lomax(errors, meanSize) : laplace(law, meanSize);
            case AUTO -> likeliest(errors, meanSize, deviation);
        };
    }

    private static FittedLaw likeliest(double[] errors, double meanSize, double deviation) {
        FittedLaw gaussian = gaussian(deviation);
        FittedLaw laplace = laplace(ResidualLaw.LAPLACE, meanSize);
        if (gaussian.logLikelihood >= laplace.logLikelihood) {
            return gaussian;
        }
        // Lomax can only gain on errors more dispersed than Laplace's.
        if (deviation * deviation <= 2 * meanSize * meanSize) {
            return laplace;
        }
        FittedLaw lomax = lomax(errors, meanSize);
        double gain = 2 * errors.length * (lomax.logLikelihood - laplace.logLikelihood);
        return gain > Math.log(errors.length) ? lomax : laplace;
    }

    private static FittedLaw laplace(ResidualLaw law, double meanSize) {
        return new FittedLaw(law, meanSize, 0, -Math.log(2 * meanSize) - 1);
    }

    private static FittedLaw lomax(double[] errors, double meanSize) {
        UnivariateFunction score = u -> lomaxScore(errors, meanSize * Math.exp(-u));
        if (score.value(LIGHTEST) <= 0) {
            return laplace(ResidualLaw.LOMAX, meanSize);
        }
        double best = score.value(HEAVIEST) >= 0
                ? HEAVIEST
                : new BrentSolver(0.01).solve(Integer.MAX_VALUE, score, LIGHTEST, HEAVIEST, -1);
        return lomaxAt(errors, meanSize * Math.exp(-best));
    }

    /**
     * Positive where a smaller λ is likelier: equation 18 at the best α, scaled so that it does not vanish with the
     * tail.
     */
    private static double lomaxScore(double[] errors, double lambda) {
        double shares = 0;
        for (double error : errors) {
            shares += Math.abs(error) / (lambda + Math.abs(error));
        }
        double tail = lomaxAt(errors, lambda).tail;
        return (1 - (1 + 1 / tail) * shares / errors.length) / tail;
    }

    /** The best α for a given λ is Marmarelis's equation 17. */
    private static FittedLaw lomaxAt(double[] errors, double lambda) {
        LogSum sum = new LogSum();
        double rate = 1 / lambda;
        for (double error : errors) {
            sum.addLogOf(1 + rate * Math.abs(error));
        }
        double tail = sum.total() / errors.length;
        return new FittedLaw(ResidualLaw.LOMAX, lambda * tail, tail, -Math.log(2 * lambda * tail) - 1 - tail);
    }

    /** A row's weight in iteratively reweighted least squares, given its present error. */
    double weight(double error) {
        if (law == ResidualLaw.GAUSSIAN) {
            return 1 / (scale * scale);
        }
        double size = Math.max(Math.abs(error), FLAT_CORE * scale);
        return (1 + tail) / ((scale + tail * size) * size);
    }

    /** For the heavy-tailed laws: minus twice the log-likelihood of the first errors, but for a constant. */
    double deviance(double[] errors, int count) {
        if (tail == 0) {
            double sizes = 0;
            for (int i = 0; i < count; i++) {
                sizes += Math.abs(errors[i]);
            }
            return 2 * sizes / scale;
        }
        LogSum sum = new LogSum();
        double rate = tail / scale;
        for (int i = 0; i < count; i++) {
            sum.addLogOf(1 + rate * Math.abs(errors[i]));
        }
        return 2 * (1 + 1 / tail) * sum.total();
    }

    /** Sums logarithms of factors from 1 up by multiplying them, which is ten times as fast. */
    private static final class LogSum {
        private double logs;
        private double product = 1;

        void addLogOf(double factor) {
            product *= factor;
            if (product > 1e200) {
                logs += Math.log(product);
                product = 1;
            }
        }

        double total() {
            return logs + Math.log(product);
        }
    }
}
