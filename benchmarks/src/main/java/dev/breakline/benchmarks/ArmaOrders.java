package dev.breakline.benchmarks;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.arma.ArmaFitter;
import dev.breakline.analytics.arma.ArmaModel;
import dev.breakline.analytics.arma.Estimator;
import dev.breakline.analytics.arma.internal.Arima;
import dev.breakline.analytics.arma.internal.Lags;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Each ARMA estimator's one-step error on new data over the true model's, on Tonner's processes and on distant lags.
 */
public final class ArmaOrders {
    private static final int COPIES = 100;
    private static final int RUN_UP = 200;
    private static final int UNSEEN = 200;

    private static final List<Arima> TONNER = List.of(
            process(new double[] {0.5, -0.8}, 0.6),
            process(new double[] {0.9, -0.8}, 0.6),
            process(new double[] {0.3}, 0.7, 0.4),
            process(new double[] {1.2, -0.8}, 0.6));
    private static final List<Arima> DISTANT = List.of(
            process(new double[] {0.5, 0, 0, 0, 0, 0, 0, 0, -0.35}),
            process(new double[] {0, 0, 0, 0, 0, 0, 0.6}, 0.5));

    private ArmaOrders() {}

    public static void main(String[] args) {
        System.out.println("processes | values | estimator | mean | median | worst | over 2 | terms");
        for (Estimator estimator : Estimator.values()) {
            measure("Tonner's four", TONNER, 80, estimator);
            measure("Tonner's four", TONNER, 300, estimator);
            measure("distant lags", DISTANT, 300, estimator);
        }
    }

    private static Arima process(double[] ar, double... ma) {
        return new Arima(0, 0, ar, ma, 1.5);
    }

    private static void measure(String name, List<Arima> processes, int seen, Estimator estimator) {
        Random random = new Random(1);
        ArmaFitter fitter = new ArmaFitter().withDifference(0).withEstimator(estimator);
        double[] ratios = new double[COPIES * processes.size()];
        double terms = 0;

        for (int run = 0; run < ratios.length; run++) {
            Arima truth = processes.get(run % processes.size());
            double[] values = simulate(truth, seen + UNSEEN, random);
            try {

                ArmaModel model = fitter.fit(Arrays.copyOf(values, seen));

                terms += model.terms().stream().filter(term -> term.lag() > 0).count();
                ratios[run] = Rmse.ofLast(UNSEEN, model.fitted(values), values)
                        / Rmse.ofLast(UNSEEN, truth.fitted(values), values);
            } catch (FitException explosive) {
                ratios[run] = Double.POSITIVE_INFINITY;
            }
        }
        Arrays.sort(ratios);
        System.out.printf(
                Locale.ROOT,
                "%s | %d | %s | %.4g | %.3f | %.3g | %.1f%%  | %.1f%n",
                name,
                seen,
                estimator,
                Arrays.stream(ratios).average().orElseThrow(),
                ratios[ratios.length / 2],
                ratios[ratios.length - 1],
                100.0 * Arrays.stream(ratios).filter(ratio -> !(ratio <= 2)).count() / ratios.length,
                terms / ratios.length);
    }

    private static double[] simulate(Arima process, int count, Random random) {
        double[] values = new double[RUN_UP + count];
        double[] shocks = new double[values.length];
        for (int time = 0; time < values.length; time++) {
            shocks[time] = process.sigma() * random.nextGaussian();
            values[time] =
                    shocks[time] + Lags.weigh(process.ar(), values, time) + Lags.weigh(process.ma(), shocks, time);
        }
        return Arrays.copyOfRange(values, RUN_UP, values.length);
    }
}
