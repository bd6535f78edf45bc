package dev.breakline.analytics.spars.internal;

/** A GRU on its way through a series, and from any row on into a forecast. */
final class GruRun {
    /** The rows from which a state is built up, which is twice as many as training looks back. */
    static final int WARM_UP = 2 * GruTrainer.STRETCH;

    private static final double[] NO_PATH = {};

    private final Gru gru;
    private final double[] values;
    private final Gru.Step step;
    private final double[] known;
    private final double[] imagined;
    private int row;

    GruRun(Gru gru, double[] values) {
        this.gru = gru;
        this.values = values;
        step = new Gru.Step(gru);
        known = new double[gru.units()];
        imagined = new double[gru.units()];
        row = gru.reach();
    }

    /** The predictions of the rows from {@code from} up to {@code to}, each from the true values before it. */
    static double[] predictions(Gru gru, double[] values, int from, int to) {
        var run = new GruRun(gru, values);
        run.startAt(from);
        double[] predictions = new double[to - from];
        for (int i = 0; i < predictions.length; i++) {
            predictions[i] = run.advance(run.known, from + i, NO_PATH, 0);
        }
        return predictions;
    }

    /** Reads the values up to an origin, which must not be before the last one, and starts a forecast there. */
    void startAt(int origin) {
        for (row = Math.max(row, origin - WARM_UP); row < origin; row++) {
            advance(known, row, NO_PATH, 0);
        }
        System.arraycopy(known, 0, imagined, 0, known.length);
    }

    /** Predicts the next step of the forecast, given its path so far. */
    double next(double[] path, int ahead) {
        return advance(imagined, row, path, ahead);
    }

    private double advance(double[] state, int origin, double[] path, int ahead) {
        for (int i = 0; i < step.input.length; i++) {
            step.input[i] = LaggedValues.at(values, origin, path, ahead, gru.lags()[i]);
        }
        double prediction = gru.forward(state, step);
        System.arraycopy(step.state, 0, state, 0, state.length);
        return prediction;
    }
}
