package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;

/** Back-propagation through a stretch of rows, for half the sum of squared one-step errors. */
final class GruGradient {
    private final Gru gru;
    private final int units;
    private final Gru.Step[] steps;
    private final double[] errors;
    private final double[] gradient;

    GruGradient(Gru gru, int longestStretch) {
        this.gru = gru;
        units = gru.units();
        steps = new Gru.Step[longestStretch];
        Arrays.setAll(steps, i -> new Gru.Step(gru));
        errors = new double[longestStretch];
        gradient = new double[gru.weights().length];
    }

    /** The gradient of the last stretch, laid out as the weights are. */
    double[] gradient() {
        return gradient;
    }

    /** Runs over {@code count} rows from a state, which it moves on, and returns the loss. */
    double run(double[] values, int from, int count, double[] state) {
        double loss = 0;
        for (int i = 0; i < count; i++) {
            for (int input = 0; input < gru.lags().length; input++) {
                steps[i].input[input] = values[from + i - gru.lags()[input]];
            }
            errors[i] = gru.forward(i == 0 ? state : steps[i - 1].state, steps[i]) - values[from + i];
            loss += errors[i] * errors[i] / 2;
        }
        Arrays.fill(gradient, 0);
        double[] blame = new double[units];
        for (int i = count - 1; i >= 0; i--) {
            blame = backward(steps[i], i == 0 ? state : steps[i - 1].state, errors[i], blame);
        }
        System.arraycopy(steps[count - 1].state, 0, state, 0, units);
        return loss;
    }

    /** Takes the later loss's derivative by this step's state, and returns the whole loss's by the state before. */
    private double[] backward(Gru.Step step, double[] before, double error, double[] later) {
        int affine = gru.row(Gru.GATES * units);
        Vectors.add(error, step.state, gradient, affine);
        gradient[gradient.length - 1] += error;
        double[] earlier = new double[units];
        for (int unit = 0; unit < units; unit++) {
            double byState = later[unit] + error * gru.weights()[affine + unit];
            double reset = step.reset[unit];
            double update = step.update[unit];
            double proposal = step.proposal[unit];
            double byProposal = byState * (1 - update) * (1 - proposal * proposal);
            double byUpdate = byState * (before[unit] - proposal) * update * (1 - update);
            double byReset = byProposal * step.recalled[unit] * reset * (1 - reset);
            earlier[unit] += byState * update;
            throughRow(unit, byReset, byReset, step, before, earlier);
            throughRow(units + unit, byUpdate, byUpdate, step, before, earlier);
            throughRow(2 * units + unit, byProposal, byProposal * reset, step, before, earlier);
        }
        return earlier;
    }

    private void throughRow(int row, double byInput, double byState, Gru.Step step, double[] before, double[] earlier) {
        int stateWeights = gru.row(row) + step.input.length;
        Vectors.add(byInput, step.input, gradient, gru.row(row));
        Vectors.add(byState, before, gradient, stateWeights);
        gradient[gru.bias(row)] += byInput;
        for (int unit = 0; unit < units; unit++) {
            earlier[unit] += byState * gru.weights()[stateWeights + unit];
        }
    }
}
