package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.maths.LineFit;
import dev.breakline.analytics.internal.maths.Memory;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * One series as a weighted regression whose squared error is the deviance of its noise.
 *
 * <p>Noise with memory ρ is whitened: (v(t) − ρ·v(t−1)) / (1 − ρ) of a straight line is the same line at a shifted
 * time, so the rows are shifted and nothing else need know. A segment owns the rows after its first join, up to and
 * including its second.
 */
final class WeightedSeries {
    private final double[] times;
    private final double[] values;
    private final double[] weights;
    private double[] rowTimes;
    private double[] rowValues;
    private double[] scratch = new double[0];
    private FittedLaw fitted = FittedLaw.gaussian(1);
    private IntPredicate pinned = row -> false;
    private double memory;
    private double startFirmness = 1;

    WeightedSeries(double[] times, double[] values) {
        this.times = times;
        this.values = values;
        rowTimes = times;
        rowValues = values;
        weights = new double[values.length];
        Arrays.fill(weights, 1);
    }

    static double[] evenTimes(int count) {
        double[] times = new double[count];
        for (int row = 0; row < count; row++) {
            times[row] = row;
        }
        return times;
    }

    int size() {
        return values.length;
    }

    double time(int row) {
        return times[row];
    }

    /** Makes the line pass through the first value. */
    void pinStart() {
        startFirmness = 1e7;
    }

    /** Makes the joins on these rows stay, however little they save. */
    void pinJoins(IntPredicate rows) {
        pinned = rows;
    }

    boolean isPinned(int row) {
        return pinned.test(row);
    }

    /**
     * Reweights the rows for a new estimate of the noise. {@code errors} are the residuals, whitened by {@code
     * newMemory}.
     */
    void assume(FittedLaw newlyFitted, double newMemory, double[] errors) {
        fitted = newlyFitted;
        if (newMemory != memory) {
            memory = newMemory;
            rowTimes = whitened(times);
            rowValues = whitened(values);
        }
        double shrink = (1 - memory) * (1 - memory);
        if (fitted.law() == ResidualLaw.GAUSSIAN) {
            Arrays.fill(weights, shrink * fitted.weight(0));
        } else {
            for (int row = 0; row < weights.length; row++) {
                weights[row] = shrink * fitted.weight(errors[row]);
            }
        }
        weights[0] *= Memory.rowsPerDraw(memory);
    }

    void discount(double factor) {
        for (int row = 0; row < weights.length; row++) {
            weights[row] /= factor;
        }
    }

    private double[] whitened(double[] plain) {
        double[] shifted = plain.clone();
        double lead = memory / (1 - memory);
        for (int row = 1; row < plain.length; row++) {
            shifted[row] += lead * (plain[row] - plain[row - 1]);
        }
        return shifted;
    }

    /** The estimate of the first join's value from its left, where there is only the first row. */
    LineFit start() {
        return LineFit.point(times[0], values[0], startFirmness * weights[0]);
    }

    /** The estimate of the last join's value from its right. There are no rows there, so its weight is 0. */
    LineFit end() {
        return LineFit.point(times[size() - 1], values[size() - 1], 0);
    }

    LineFit segment(int from, int to) {
        double weight = 0;
        double time = 0;
        double value = 0;
        double squares = 0;
        double products = 0;
        for (int row = from + 1; row <= to; row++) {
            double t = rowTimes[row] - rowTimes[to];
            double v = rowValues[row] - rowValues[to];
            double weighted = weights[row] * t;
            weight += weights[row];
            time += weighted;
            value += weights[row] * v;
            squares += weighted * t;
            products += weighted * v;
        }
        double meanTime = time / weight;
        return new LineFit(
                weight,
                rowTimes[to] + meanTime,
                rowValues[to] + value / weight,
                Math.max(0, squares - meanTime * time),
                products - meanTime * value);
    }

    /**
     * How much the deviance grows without the join between two segments, given what the rest of the series says of
     * their outer ends (Marmarelis's equations 11 and 15, as an increase and with the line refitted).
     */
    double significance(int from, int join, int to, LineFit left, LineFit first, LineFit second, LineFit right) {
        if (isPinned(join)) {
            return Double.POSITIVE_INFINITY;
        }
        double time = times[join];
        LineFit before = left.plus(first);
        LineFit after = second.plus(right);
        LineFit straight = before.plus(after);
        double slope = straight.slope();
        double level = straight.valueAt(time);
        double value = before.seenAt(time).plus(after.seenAt(time)).meanValue();
        double slopeBefore = before.slopeThrough(time, value);
        double slopeAfter = after.slopeThrough(time, value);
        if (fitted.law() == ResidualLaw.GAUSSIAN) {
            return before.misfit(time, level, slope)
                    + after.misfit(time, level, slope)
                    - before.misfit(time, value, slopeBefore)
                    - after.misfit(time, value, slopeAfter);
        }
        return left.misfit(time, level, slope)
                + deviance(from, to, time, level, slope)
                + right.misfit(time, level, slope)
                - left.misfit(time, value, slopeBefore)
                - deviance(from, join, time, value, slopeBefore)
                - deviance(join, to, time, value, slopeAfter)
                - right.misfit(time, value, slopeAfter);
    }

    private double deviance(int from, int to, double time, double value, double slope) {
        if (scratch.length < to - from) {
            scratch = new double[size()];
        }
        for (int row = from + 1; row <= to; row++) {
            scratch[row - from - 1] = (1 - memory) * (rowValues[row] - value - slope * (rowTimes[row] - time));
        }
        return fitted.deviance(scratch, to - from);
    }

    /** Adds, for each row strictly between two joins, how much a join there would lower the squared error. */
    void addGains(int from, int to, LineFit left, LineFit between, LineFit right, double[] gains) {
        LineFit straight = left.plus(between).plus(right);
        int middle = (from + to) >>> 1;
        // Each half is summed from its own end, which keeps the sums small and precise for a join near that end.
        BendMoments opening = new BendMoments(straight, left);
        for (int row = from + 1; row <= middle; row++) {
            opening.add(rowTimes[row], rowValues[row], weights[row]);
            gains[row] += opening.gainAt(times[row]);
        }
        BendMoments closing = new BendMoments(straight, right);
        for (int row = to - 1; row > middle; row--) {
            closing.add(rowTimes[row + 1], rowValues[row + 1], weights[row + 1]);
            gains[row] += closing.gainAt(times[row]);
        }
    }

    /** The best values for given joins. */
    double[] valuesAt(int[] joins) {
        JoinChain chain = new JoinChain(this, joins);
        double[] best = new double[joins.length];
        Arrays.setAll(best, j -> chain.fromLeft[j].plus(chain.fromRight[j]).meanValue());
        return best;
    }

    /** Each value less the line through the joins. */
    double[] residuals(int[] joins, double[] levels) {
        double[] residuals = new double[size()];
        residuals[0] = values[0] - levels[0];
        for (int j = 1; j < joins.length; j++) {
            double start = times[joins[j - 1]];
            double slope = (levels[j] - levels[j - 1]) / (times[joins[j]] - start);
            for (int row = joins[j - 1] + 1; row <= joins[j]; row++) {
                residuals[row] = values[row] - levels[j - 1] - slope * (times[row] - start);
            }
        }
        return residuals;
    }
}
