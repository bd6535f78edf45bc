package dev.breakline.analytics.spars.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Steps 2 to 4 of Algorithm 1: trains the networks, and mixes them in if that forecasts better. */
final class NetworkMixer {
    static final int NETWORKS = 2;

    /** The first network sees only the latest values, and so has little to overfit. */
    private static final int NARROW = 3;

    private static final int WIDE = 12;
    /** Gradient descent does not get below this mean square error, so a linear block that does needs no network. */
    private static final double OUT_OF_REACH = 1e-6;

    private static final double TERM_COST = 0.05;
    private static final int[] HANDOVERS = {2, 4, 8, 16, 64, Integer.MAX_VALUE};

    private NetworkMixer() {}

    /**
     * The weights come from the first half of the held-out rows, and must prove themselves on the second. No network is
     * trained where those rows are too few to prove anything, or where the linear block leaves nothing to explain.
     */
    static Optional<Mixture> mix(
            BlockSelection.Candidate chosen, Holdout holdout, int longestLag, SearchBudget budget) {
        LinearBlock linear = chosen.block();
        double[] values = holdout.values();
        var proof = new Holdout(values, holdout.split() + holdout.rows() / 2, holdout.depth());
        double chance = 3 / Math.sqrt(proof.independentRows(linear));
        if (chance >= 1 || chosen.test().oneStep() < OUT_OF_REACH) {
            return Optional.empty();
        }
        List<Gru> networks = inputs(linear, longestLag)
                .map(lags -> GruTrainer.sparsified(GruTrainer.train(holdout, lags, budget), holdout))
                .toList();
        var solver = new SparseSolver(predictions(linear, networks, values, holdout.split(), proof.split()));
        var problem = solver.explain(Arrays.copyOfRange(values, holdout.split(), proof.split()));
        double bar = (1 - chance) * proof.nextRowError(Mixture.of(linear));
        return IntStream.rangeClosed(1, 1 + NETWORKS)
                .mapToObj(terms -> new Mixture(
                        linear, networks, problem.solve(solver.spectrum().rank(), terms), 1))
                .filter(mixture -> proof.nextRowError(mixture) < bar)
                .min(Comparator.comparingDouble(mixture -> proof.nextRowError(mixture)
                        * (1 + TERM_COST * mixture.mixing().inputs().length)))
                .map(mixture -> withHandover(mixture, holdout))
                .filter(mixture ->
                        proof.test(mixture).loss() < proof.test(linear).loss());
    }

    /** Chooses how many rows ahead the networks are used for: as many as keep lowering the loss. */
    private static Mixture withHandover(Mixture mixture, Holdout holdout) {
        Mixture best = mixture;
        double bestLoss = holdout.test(best).loss();
        for (int handover : HANDOVERS) {
            var longer = new Mixture(mixture.linear(), mixture.networks(), mixture.mixing(), handover);
            double loss = holdout.test(longer).loss();
            if (loss > bestLoss || best.handover() >= holdout.depth()) {
                break;
            }
            best = longer;
            bestLoss = loss;
        }
        return best;
    }

    private static Stream<int[]> inputs(LinearBlock linear, int longestLag) {
        IntStream narrow = IntStream.rangeClosed(1, Math.min(NARROW, longestLag));
        IntStream wide =
                IntStream.concat(IntStream.rangeClosed(1, Math.min(WIDE, longestLag)), Arrays.stream(linear.lags()));
        return Stream.of(narrow.toArray(), wide.distinct().sorted().toArray());
    }

    private static double[][] predictions(LinearBlock linear, List<Gru> networks, double[] values, int from, int to) {
        return Stream.concat(
                        Stream.of(linear.predictions(values, from, to)),
                        networks.stream().map(gru -> GruRun.predictions(gru, values, from, to)))
                .toArray(double[][]::new);
    }
}
