package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;
import java.util.Random;

/** Steps 2 and 3 of Algorithm 1: trains a GRU by Adam on the training rows, then makes its input weights sparse. */
final class GruTrainer {
    /** The rows between updates, which is also how far back a gradient reaches. */
    static final int STRETCH = 16;

    private static final long SEED = 2021;
    private static final int MOST_ROWS = 4096;
    private static final int CHECKS = 20;
    /** Training stops after so many checks without progress on the held-out rows. */
    private static final int PATIENCE = 5;

    private static final double FIRST_RATE = 0.02;
    private static final double MEAN_MEMORY = 0.9;
    private static final double SQUARE_MEMORY = 0.99;
    private static final double[] TOLERANCES = {0.1, 0.03, 0.01, 0.001};
    private static final double SPARSITY_PRICE = 1.05;

    private final Holdout holdout;
    private final Gru gru;
    private final GruGradient slope;
    private final int first;
    private final double[] state;
    private final double[] meanGradient;
    private final double[] meanSquare;
    private double meanMissing = 1;
    private double squareMissing = 1;
    private int row;

    private GruTrainer(Holdout holdout, int[] lags, int units) {
        this.holdout = holdout;
        gru = Gru.random(lags, units, new Random(SEED));
        slope = new GruGradient(gru, STRETCH);
        first = firstRow(gru, holdout);
        row = first;
        state = new double[units];
        meanGradient = new double[gru.weights().length];
        meanSquare = new double[gru.weights().length];
    }

    /** Returns the weights that did best on the held-out rows. */
    static Gru train(Holdout holdout, int[] lags, SearchBudget budget) {
        var trainer = new GruTrainer(holdout, lags, budget.units());
        int checks = Math.min(CHECKS, Math.max(1, budget.trainingSteps() / (4 * holdout.rows())));
        int updates = budget.trainingSteps() / STRETCH / checks;
        Gru best = trainer.gru.copy();
        double bestError = Double.POSITIVE_INFINITY;
        int stale = 0;
        for (int check = 0; check < checks && stale < PATIENCE; check++) {
            for (int update = 0; update < updates; update++) {
                double left = 1 - (check + (double) update / updates) / checks;
                trainer.learn(FIRST_RATE * left * left);
            }
            double error = heldOutError(trainer.gru, holdout);
            stale++;
            if (error < bestError) {
                bestError = error;
                best = trainer.gru.copy();
                stale = 0;
            }
        }
        return best;
    }

    /** One update by Kingma and Ba's Adam, on the next stretch of rows. */
    private void learn(double rate) {
        if (row == holdout.split()) {
            row = first;
            Arrays.fill(state, 0);
        }
        int count = Math.min(STRETCH, holdout.split() - row);
        slope.run(holdout.values(), row, count, state);
        row += count;
        double[] gradient = slope.gradient();
        double clip = 1 / Math.max(STRETCH, Math.sqrt(Vectors.dot(gradient, gradient)));
        meanMissing *= MEAN_MEMORY;
        squareMissing *= SQUARE_MEMORY;
        double pace = rate * Math.sqrt(1 - squareMissing) / (1 - meanMissing);
        for (int i = 0; i < gradient.length; i++) {
            double clipped = clip * gradient[i];
            meanGradient[i] += (1 - MEAN_MEMORY) * (clipped - meanGradient[i]);
            meanSquare[i] += (1 - SQUARE_MEMORY) * (clipped * clipped - meanSquare[i]);
            gru.weights()[i] -= pace * meanGradient[i] / (Math.sqrt(meanSquare[i]) + 1e-8);
        }
    }

    /** The sparsest input weights that forecast about as well, or the same ones if no input is redundant. */
    static Gru sparsified(Gru gru, Holdout holdout) {
        double[][] inputs = LaggedValues.columns(holdout.values(), gru.lags(), firstRow(gru, holdout), holdout.split());
        var solver = new SparseSolver(inputs);
        double allowed = SPARSITY_PRICE * heldOutError(gru, holdout);
        return Arrays.stream(TOLERANCES)
                .mapToInt(solver.spectrum()::rank)
                .filter(rank -> rank > 0 && rank < inputs.length)
                .distinct()
                .mapToObj(rank -> withRank(gru, inputs, solver, rank))
                .filter(sparse -> heldOutError(sparse, holdout) <= allowed)
                .findFirst()
                .orElse(gru);
    }

    /** Theorem 2: on inputs of numerical rank r, r weights do what a whole row does. */
    private static Gru withRank(Gru gru, double[][] inputs, SparseSolver solver, int rank) {
        Gru sparse = gru.copy();
        for (int row = 0; row < Gru.GATES * gru.units(); row++) {
            double[] drive = new double[inputs[0].length];
            for (int input = 0; input < inputs.length; input++) {
                Vectors.add(gru.weights()[gru.row(row) + input], inputs[input], drive, 0);
            }
            var problem = solver.explain(drive);
            SparseSum few = problem.solve(rank, rank);
            // The threshold may drop a small weight that the row cannot do without.
            for (int terms = few.inputs().length; terms < rank; terms++) {
                few = problem.extend(few);
            }
            System.arraycopy(few.dense(0, inputs.length), 0, sparse.weights(), gru.row(row), inputs.length);
            sparse.weights()[gru.bias(row)] += few.constant();
        }
        return sparse;
    }

    private static int firstRow(Gru gru, Holdout holdout) {
        return Math.max(gru.reach(), holdout.split() - MOST_ROWS);
    }

    private static double heldOutError(Gru gru, Holdout holdout) {
        double[] values = holdout.values();
        double[] errors = GruRun.predictions(gru, values, holdout.split(), values.length);
        Arrays.setAll(errors, i -> errors[i] - values[holdout.split() + i]);
        return Vectors.dot(errors, errors);
    }
}
