package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.maths.LineFit;
import java.util.Arrays;
import java.util.List;

/**
 * One pass from left to right that puts each join at its best row between its neighbours, with every join's value
 * refitted. It takes linear time, and replaces section 2.3.1 of Marmarelis.
 */
final class JoinSweep {
    /** Rows whose deviance is this much above the best row's are not worth weighing. */
    private static final double UNLIKELY = 10;

    private static final double POOR = 6;

    private final List<WeightedSeries> regressions;
    private final int[] joins;
    private final JoinChain[] chains;
    private final LineFit[] fromLeft;
    private final double[] gains;
    private final int[] placed;
    private int count = 1;

    private JoinSweep(List<WeightedSeries> regressions, int[] joins) {
        this.regressions = regressions;
        this.joins = joins;
        chains = new JoinChain[regressions.size()];
        fromLeft = new LineFit[regressions.size()];
        for (int s = 0; s < chains.length; s++) {
            chains[s] = new JoinChain(regressions.get(s), joins);
            fromLeft[s] = regressions.get(s).start();
        }
        gains = new double[regressions.get(0).size()];
        placed = new int[2 * joins.length];
    }

    static int[] move(List<WeightedSeries> regressions, int[] joins) {
        JoinSweep sweep = new JoinSweep(regressions, joins);
        for (int j = 1; j < joins.length - 1; j++) {
            int best = regressions.get(0).isPinned(joins[j]) ? joins[j] : sweep.bestRowBefore(j + 1);
            sweep.place(sweep.gains[best] > sweep.gains[joins[j]] ? best : joins[j]);
        }
        return sweep.finish();
    }

    /** Moves each join to the mean of its likely rows, which on average is nearer the truth than the likeliest row. */
    static int[] centre(List<WeightedSeries> regressions, int[] joins) {
        JoinSweep sweep = new JoinSweep(regressions, joins);
        for (int j = 1; j < joins.length - 1; j++) {
            sweep.place(sweep.meanRowAround(sweep.bestRowBefore(j + 1), joins[j + 1]));
        }
        return sweep.finish();
    }

    /** Gives each segment its best new join, where that lowers the deviance by more than {@code price}. */
    static int[] split(List<WeightedSeries> regressions, int[] joins, double price) {
        JoinSweep sweep = new JoinSweep(regressions, joins);
        for (int j = 1; j < joins.length; j++) {
            if (joins[j] - joins[j - 1] > 1) {
                int best = sweep.bestRowBefore(j);
                if (sweep.gains[best] > price) {
                    sweep.place(best);
                }
            }
            if (j < joins.length - 1) {
                sweep.place(joins[j]);
            }
        }
        return sweep.finish();
    }

    /** The best row for a single join between the last one placed and a later one. */
    private int bestRowBefore(int join) {
        int from = placed[count - 1];
        int to = joins[join];
        Arrays.fill(gains, from + 1, to, 0);
        for (int s = 0; s < chains.length; s++) {
            WeightedSeries regression = regressions.get(s);
            LineFit between = chains[s].segments[join];
            if (from < joins[join - 1]) {
                between = regression.segment(from, joins[join - 1]).plus(between);
            }
            regression.addGains(from, to, fromLeft[s], between, chains[s].fromRight[join], gains);
        }
        int best = from + 1;
        for (int row = from + 2; row < to; row++) {
            if (gains[row] > gains[best]) {
                best = row;
            }
        }
        return best;
    }

    private int meanRowAround(int best, int to) {
        double total = 0;
        double moment = 0;
        for (int row = placed[count - 1] + 1; row < to; row++) {
            double shortfall = gains[best] - gains[row];
            if (shortfall < UNLIKELY) {
                double likelihood = Math.exp(-shortfall / 2);
                total += likelihood;
                moment += likelihood * (row - best);
            }
        }
        int mean = best + (int) Math.round(moment / total);
        // If the likelihood has two peaks, their mean may be an unlikely row.
        return gains[best] - gains[mean] < POOR ? mean : best;
    }

    private void place(int row) {
        for (int s = 0; s < chains.length; s++) {
            WeightedSeries regression = regressions.get(s);
            fromLeft[s] =
                    fromLeft[s].plus(regression.segment(placed[count - 1], row)).seenAt(regression.time(row));
        }
        placed[count++] = row;
    }

    private int[] finish() {
        placed[count++] = joins[joins.length - 1];
        return Arrays.copyOf(placed, count);
    }
}
