package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.maths.Vectors;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Random;

/**
 * A layer of gated recurrent units (equation 4) and the affine layer on it. Its input is the series at some lags.
 *
 * @param weights a row for each reset gate, then each update gate, then each proposal: the input weights, the state
 *     weights and the bias. The affine layer's weights and bias come last.
 */
record Gru(int[] lags, int units, double[] weights) {
    static final int GATES = 3;

    /** What one step computed, which its gradient needs again. */
    static final class Step {
        final double[] input;
        final double[] reset;
        final double[] update;
        final double[] recalled;
        final double[] proposal;
        final double[] state;

        Step(Gru gru) {
            input = new double[gru.lags.length];
            reset = new double[gru.units];
            update = new double[gru.units];
            recalled = new double[gru.units];
            proposal = new double[gru.units];
            state = new double[gru.units];
        }
    }

    /** Uniform weights within 1 / √(fan-in), as is usual. */
    static Gru random(int[] lags, int units, Random random) {
        int width = lags.length + units + 1;
        double[] weights = new double[GATES * units * width + units + 1];
        for (int i = 0; i < weights.length; i++) {
            boolean input = i < GATES * units * width && i % width < lags.length;
            weights[i] = (2 * random.nextDouble() - 1) / Math.sqrt(input ? lags.length : units);
        }
        return new Gru(lags, units, weights);
    }

    Gru copy() {
        return new Gru(lags, units, weights.clone());
    }

    int reach() {
        return LaggedValues.longest(lags);
    }

    /** Where a row of weights starts. Row {@code GATES * units} is the affine layer. */
    int row(int number) {
        return number * (lags.length + units + 1);
    }

    int bias(int row) {
        return row(row + 1) - 1;
    }

    /** Moves on from a state, which must not be the step's own, by the step's input, and returns the prediction. */
    double forward(double[] before, Step step) {
        for (int unit = 0; unit < units; unit++) {
            step.reset[unit] = sigmoid(fromInput(unit, step) + fromState(unit, before));
            step.update[unit] = sigmoid(fromInput(units + unit, step) + fromState(units + unit, before));
            step.recalled[unit] = fromState(2 * units + unit, before);
            step.proposal[unit] = tanh(fromInput(2 * units + unit, step) + step.reset[unit] * step.recalled[unit]);
            step.state[unit] = step.proposal[unit] + step.update[unit] * (before[unit] - step.proposal[unit]);
        }
        return Vectors.dot(weights, row(GATES * units), step.state, 0, units) + weights[weights.length - 1];
    }

    private double fromInput(int row, Step step) {
        return Vectors.dot(weights, row(row), step.input, 0, lags.length) + weights[bias(row)];
    }

    private double fromState(int row, double[] state) {
        return Vectors.dot(weights, row(row) + lags.length, state, 0, units);
    }

    // StrictMath, so that a replay on another processor gives the same bits.
    private static double sigmoid(double value) {
        return 1 / (1 + StrictMath.exp(-value));
    }

    private static double tanh(double value) {
        return 2 * sigmoid(2 * value) - 1;
    }

    void save(SnapshotWriter out) {
        out.writeInts(lags);
        out.writeInt(units);
        out.writeDoubles(weights);
    }

    static Gru restore(SnapshotReader in) {
        return new Gru(in.readInts(), in.readInt(), in.readDoubles());
    }
}
