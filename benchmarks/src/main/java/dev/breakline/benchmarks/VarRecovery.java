package dev.breakline.benchmarks;

import dev.breakline.analytics.arma.ArmaFitter;
import dev.breakline.analytics.arma.Estimator;
import dev.breakline.analytics.arma.VarmaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Fits a VARMA(10, 10) to the two-variable VAR(1) of Tonner's thesis, and compares it with the true model on new data.
 */
public final class VarRecovery {
    private static final int COPIES = 100;
    private static final int RUN_UP = 100;

    private VarRecovery() {}

    public static void main(String[] args) {
        System.out.println("shocks | values | estimator | error ratio of each series | exactly the true terms");
        for (Estimator estimator : Estimator.values()) {
            for (int seen : new int[] {800, 160}) {
                measure("independent", 3, 0, seen, estimator);
                measure("correlated", 1, -0.7, seen, estimator);
            }
        }
    }

    private static void measure(String name, double secondSigma, double correlation, int seen, Estimator estimator) {
        Random random = new Random(1);
        int unseen = seen / 4;
        double[] ratios = new double[2];
        int exact = 0;
        for (int copy = 0; copy < COPIES; copy++) {
            double[][] values = new double[2][RUN_UP + seen + unseen];
            double[][] expected = new double[2][values[0].length];
            for (int time = 1; time < values[0].length; time++) {
                double first = random.nextGaussian();
                double second = correlation * first + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
                expected[0][time] = 0.5 * values[0][time - 1] + 0.7 * values[1][time - 1];
                expected[1][time] = 0.5 * values[1][time - 1];
                values[0][time] = expected[0][time] + first;
                values[1][time] = expected[1][time] + secondSigma * second;
            }
            double[][] known = Arrays.stream(values)
                    .map(row -> Arrays.copyOfRange(row, RUN_UP, RUN_UP + seen))
                    .toArray(double[][]::new);
            VarmaModel model =
                    new ArmaFitter().withDifference(0).withEstimator(estimator).fitJointly(List.of(known));
            List<double[]> fitted = model.fitted(List.of(values));
            for (int row = 0; row < 2; row++) {
                ratios[row] += Rmse.ofLast(unseen, fitted.get(row), values[row])
                        / Rmse.ofLast(unseen, expected[row], values[row])
                        / COPIES;
            }
            exact += terms(model, 0).equals(List.of("ar 0 1", "ar 1 1"))
                            && terms(model, 1).equals(List.of("ar 1 1"))
                    ? 1
                    : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "%s | %d | %s | %.4g, %.4g | %d of %d%n",
                name,
                seen,
                estimator,
                ratios[0],
                ratios[1],
                exact,
                COPIES);
    }

    private static List<String> terms(VarmaModel model, int row) {
        return model.terms(row).stream()
                .map(term -> term.name() + " " + term.series() + " " + term.lag())
                .toList();
    }
}
