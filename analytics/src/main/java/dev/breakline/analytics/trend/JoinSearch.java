package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.maths.Memory;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the joins of whole series. It starts with one on every other row and prunes them in rounds, called rungs.
 * After each round it moves the remaining joins and refits the noise. The round of least BIC is then improved locally.
 */
final class JoinSearch {
    static final int ANY_COUNT = 0;

    private static final double KEPT_PER_RUNG = 0.7;

    /** Joins that save less than this share of their penalty are pruned before the first round. */
    private static final double HOPELESS = 0.25;

    private static final int MOST_POLISHES = 8;
    private static final int THINNED_ONE_IN = 100;

    private record Fit(int[] joins, List<double[]> levels, double bic) {}

    private final List<NoisySeries> series;
    private final List<WeightedSeries> regressions;
    private final int rows;

    /**
     * The BIC's penalty for a join: one parameter for its row, and one for each series' value (Marmarelis, equation 9).
     */
    private final double price;

    JoinSearch(List<NoisySeries> series) {
        this.series = series;
        regressions = series.stream().map(NoisySeries::regression).toList();
        rows = regressions.get(0).size();
        price = (1 + series.size()) * Memory.parameterPrice(rows);
    }

    int[] best(int count) {
        int[] joins = resumed(count == ANY_COUNT ? leastBic() : exactly(count)).joins;
        series.forEach(one -> one.weighLevels(joins));
        return JoinSweep.centre(regressions, joins);
    }

    private Fit leastBic() {
        int[] likely = Pruning.toPrice(regressions, saturated(2), HOPELESS * price);
        Fit rung = moved(Pruning.toCount(regressions, likely, mostJoins()));
        Fit best = rung;
        while (rung.joins.length > 2) {
            rung = moved(Pruning.toCount(regressions, rung.joins, nextRung(rung, 2)));
            best = rung.bic <= best.bic ? rung : best;
        }
        return thinned(resumed(polished(resumed(best), ANY_COUNT)));
    }

    /** With more joins than this the line would pass through the values, and the BIC would fall without bound. */
    private int mostJoins() {
        return Math.max(2, (rows + 4) / 3);
    }

    private Fit exactly(int count) {
        int[] saturated = saturated(2 * count > rows ? 1 : 2);
        Fit rung = moved(Pruning.toCount(regressions, saturated, Math.max(3 * count, rows / 20)));
        while (rung.joins.length > count) {
            rung = moved(Pruning.toCount(regressions, rung.joins, nextRung(rung, count)));
        }
        return polished(rung, count);
    }

    private static int nextRung(Fit rung, int fewest) {
        return Math.max(fewest, (int) (KEPT_PER_RUNG * rung.joins.length));
    }

    /** Pruning never takes a removal back, so offer every segment a new join and prune again while that helps. */
    private Fit polished(Fit start, int count) {
        Fit best = start;
        for (int round = 0; round < MOST_POLISHES; round++) {
            int[] offered = JoinSweep.move(regressions, JoinSweep.split(regressions, best.joins, 0));
            int[] kept = count == ANY_COUNT ? affordable(offered) : Pruning.toCount(regressions, offered, count);
            Fit next = moved(kept);
            boolean done = next.bic > best.bic - 0.01 * best.joins.length || Arrays.equals(next.joins, best.joins);
            best = next.bic < best.bic ? next : best;
            if (done) {
                break;
            }
        }
        return best;
    }

    /**
     * Two joins on either side of a true one each look needed. So it removes the weakest, moves the rest, and compares.
     */
    private Fit thinned(Fit start) {
        Fit best = start;
        for (int round = 0; round < MOST_POLISHES && best.joins.length > 2; round++) {
            int fewer = best.joins.length - 1 - best.joins.length / THINNED_ONE_IN;
            Fit next = moved(moved(Pruning.toCount(regressions, best.joins, fewer)).joins);
            if (next.bic >= best.bic) {
                break;
            }
            best = next;
        }
        return best;
    }

    private int[] affordable(int[] joins) {
        int[] moved = JoinSweep.move(regressions, Pruning.toPrice(regressions, joins, price / 2));
        int[] kept = Pruning.toPrice(regressions, moved, price);
        return kept.length > mostJoins() ? Pruning.toCount(regressions, kept, mostJoins()) : kept;
    }

    private int[] saturated(int spacing) {
        int[] joins = new int[(rows + spacing - 2) / spacing + 1];
        Arrays.setAll(joins, j -> Math.min(j * spacing, rows - 1));
        return joins;
    }

    private Fit moved(int[] joins) {
        int[] moved = JoinSweep.move(regressions, joins);
        return assessed(
                moved,
                regressions.stream()
                        .map(regression -> regression.valuesAt(moved))
                        .toList());
    }

    /** Refits the noise to an earlier fit, since the series hold that of the latest one tried. */
    private Fit resumed(Fit fit) {
        return assessed(fit.joins, fit.levels);
    }

    private Fit assessed(int[] joins, List<double[]> levels) {
        double bic = price * joins.length;
        for (int s = 0; s < series.size(); s++) {
            bic += series.get(s).refit(joins, levels.get(s));
        }
        return new Fit(joins, levels, bic);
    }
}
