package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.spars.internal.BlockSelection.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Step 1 of Algorithm 1 with nothing to set: solves equation 5 over a range of lags, tolerances and thresholds, and
 * keeps the block that best forecasts the held-out rows.
 */
final class LinearSearch {
    private static final int MOST_ROWS = 8192;
    private static final int[] CYCLES = {1, 2, 4, 8};
    private static final int[] SHORT_REACHES = {8, 64};

    private final Holdout holdout;
    private final double[] values;
    private final Autocorrelation correlation;
    private final SearchBudget budget;
    private final BlockSelection selection;

    private LinearSearch(Holdout holdout, Autocorrelation correlation, SearchBudget budget, BlockSelection selection) {
        this.holdout = holdout;
        this.values = holdout.values();
        this.correlation = correlation;
        this.budget = budget;
        this.selection = selection;
    }

    /** The best block within {@code longestLag}. Lags up to {@code needed} are tried even if few rows are then left. */
    static Candidate best(
            BlockSelection selection,
            Holdout holdout,
            Autocorrelation correlation,
            OptionalDouble period,
            int needed,
            int longestLag,
            SearchBudget budget) {
        var search = new LinearSearch(holdout, correlation, budget, selection);
        int furthest = Math.min(longestLag, Math.max(needed, holdout.split() / 2));
        IntStream cycles = period.stream()
                .boxed()
                .flatMapToInt(length -> Arrays.stream(CYCLES).map(count -> (int) Math.round(count * length) + 1));
        IntStream.concat(cycles, Arrays.stream(SHORT_REACHES))
                .map(reach -> Math.min(reach, furthest))
                .distinct()
                .forEach(search::regress);
        period.ifPresent(length -> IntStream.rangeClosed(1, BlockSelection.FEW_TERMS)
                .mapToObj(count -> LinearBlock.meanOfCycles(length, count))
                .filter(block -> block.reach() <= Math.min(longestLag, selection.longestLag()))
                .flatMap(block -> Stream.of(block, block.withDrift(holdout.values(), holdout.split())))
                .forEach(block -> selection.consider(block, Candidate.NO_REGRESSION)));
        return selection.best();
    }

    /** Tries all the training rows, and their later half in case the signal took time to settle. */
    private void regress(int reach) {
        int[] lags = lagsUpTo(reach);
        int first = Math.max(reach, holdout.split() - MOST_ROWS);
        regress(lags, first);
        if (holdout.split() - first >= 32) {
            regress(lags, (first + holdout.split()) / 2);
        }
    }

    private void regress(int[] lags, int from) {
        var solver = new SparseSolver(LaggedValues.columns(values, lags, from, holdout.split()));
        var problem = solver.explain(Arrays.copyOfRange(values, from, holdout.split()));
        int fullRank = solver.spectrum().rank();
        int mostTerms = Math.min(lags.length, Math.max(1, (holdout.split() - from) / 3));
        List<SparseSum> fits = new ArrayList<>(List.of(problem.leastSquares(new int[0])));
        // A threshold keeps neighbouring lags, which say much the same; adding the best lag each time does not.
        for (int terms = 0; terms < Math.min(BlockSelection.FEW_TERMS, mostTerms); terms++) {
            fits.add(problem.extend(fits.get(terms)));
        }
        for (int rank : sizesUpTo(fullRank)) {
            for (int terms : budget.sizes()) {
                if (terms <= mostTerms) {
                    fits.add(problem.solve(rank, terms));
                }
            }
        }
        Set<String> seen = new HashSet<>();
        fits.stream()
                .filter(fit -> seen.add(Arrays.toString(fit.inputs())))
                .forEach(fit -> selection.consider(new LinearBlock(fit.renamed(lags)), from));
    }

    private int[] sizesUpTo(int most) {
        return IntStream.concat(Arrays.stream(budget.sizes()).filter(size -> size < most), IntStream.of(most))
                .toArray();
    }

    /** Every lag, or if they are too many, the latest and the most correlated. */
    private int[] lagsUpTo(int reach) {
        int latest = budget.columns() / 8;
        return IntStream.rangeClosed(1, reach)
                .boxed()
                .sorted(Comparator.comparingDouble(lag -> lag <= latest ? -2 : -Math.abs(correlation.at(lag))))
                .limit(budget.columns())
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    /** The chosen lags with weights from the held-out rows too, unless those forecast these rows worse. */
    static LinearBlock refitted(Candidate chosen, Holdout holdout) {
        if (chosen.from() == Candidate.NO_REGRESSION) {
            return chosen.block();
        }
        double[] values = holdout.values();
        int[] lags = chosen.block().lags();
        var block = new LinearBlock(new SparseSolver(LaggedValues.columns(values, lags, chosen.from(), values.length))
                .explain(Arrays.copyOfRange(values, chosen.from(), values.length))
                .leastSquares(IntStream.range(0, lags.length).toArray())
                .renamed(lags));
        return holdout.test(block).loss() <= holdout.test(chosen.block()).loss() && !block.diverges(values)
                ? block
                : chosen.block();
    }
}
