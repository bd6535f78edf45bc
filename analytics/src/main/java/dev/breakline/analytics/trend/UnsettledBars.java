package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;

/** The bars since the last settled join, which is row 0. */
final class UnsettledBars {
    /**
     * The largest noise scale, in units in which the closes span 2. More would change nothing, and its square might
     * overflow.
     */
    private static final double LARGEST_SCALE = 1e9;

    /**
     * While the highest close is within this ratio of the lowest, logarithms would change the line by under 1% of the
     * range.
     */
    private static final double STRAIGHT_RANGE = 1.05;

    private static final int SPARE_ROWS = 16;
    private static final int JUMPED = Integer.MIN_VALUE;

    private long[] starts = {};
    private double[] closes = {};

    /**
     * The upper 32 bits of each noise scale: as small as a float, with a double's range. The sign bit is {@link
     * #JUMPED}.
     */
    private int[] noise = {};

    private int size;

    int size() {
        return size;
    }

    long start(int row) {
        return starts[row];
    }

    double close(int row) {
        return closes[row];
    }

    /** Replaces a close, which is then no part of a jump. */
    void setClose(int row, double close) {
        closes[row] = close;
        noise[row] &= ~JUMPED;
    }

    void markJumped(int row) {
        noise[row] |= JUMPED;
    }

    /** Whether a jump starts from this row or lands on it. */
    boolean isEndOfJump(int row) {
        return jumped(row) != jumped(row + 1);
    }

    private boolean jumped(int row) {
        return row < size && noise[row] < 0;
    }

    void add(long start, double close, double noiseScale) {
        if (size == starts.length) {
            dropBefore(0);
        }
        starts[size] = start;
        closes[size] = close;
        noise[size++] = upperHalf(noiseScale);
    }

    /** Also fits the arrays to what is left. */
    void dropBefore(int row) {
        starts = Arrays.copyOfRange(starts, row, size + SPARE_ROWS);
        closes = Arrays.copyOfRange(closes, row, size + SPARE_ROWS);
        noise = Arrays.copyOfRange(noise, row, size + SPARE_ROWS);
        size -= row;
    }

    /**
     * Returns these bars with log closes, or unchanged if a close is not positive or their range is too narrow to
     * matter.
     */
    UnsettledBars inLogarithms() {
        double low = closes[0];
        double high = low;
        for (int row = 1; row < size; row++) {
            low = closes[row] < low ? closes[row] : low;
            high = closes[row] > high ? closes[row] : high;
        }
        if (low <= 0 || high < STRAIGHT_RANGE * low) {
            return this;
        }
        var logs = new UnsettledBars();
        logs.starts = starts;
        logs.closes = new double[size];
        logs.noise = new int[size];
        logs.size = size;
        for (int row = 0; row < size; row++) {
            logs.closes[row] = Math.log(closes[row]);
            logs.noise[row] = upperHalf(noiseScale(row) / closes[Math.max(0, row - 1)]) | (noise[row] & JUMPED);
        }
        return logs;
    }

    Units units() {
        return Units.of(closes, size);
    }

    WeightedSeries regression(Units units) {
        WeightedSeries regression = new WeightedSeries(WeightedSeries.evenTimes(size), units.scaled(closes, size));
        regression.pinJoins(this::isEndOfJump);
        return regression;
    }

    /**
     * The standard deviation of a random walk's move between two rows. Without noise scales, the actual changes are
     * used.
     */
    double expectedMove(int from, int to, Units units) {
        double perUnit = 1 / units.size();
        double expected = 0;
        double seen = 0;
        for (int row = from + 1; row <= to; row++) {
            double scale = noiseScale(row) * perUnit;
            double change = closes[row] * perUnit - closes[row - 1] * perUnit;
            expected += scale * scale;
            seen += change * change;
        }
        return usable(Math.sqrt(expected > 0 ? expected : seen), units);
    }

    /** The usual size of a bar's change: as expected, unless the changes apart from jumps have plainly been larger. */
    double noiseScale(Units units) {
        double perUnit = 1 / units.size();
        double expected = 0;
        double seen = 0;
        for (int row = 1; row < size; row++) {
            double scale = noiseScale(row) * perUnit;
            expected += scale * scale;
            seen += jumped(row) ? 0 : Math.abs(closes[row] * perUnit - closes[row - 1] * perUnit);
        }
        return usable(Math.max(Math.sqrt(expected / (size - 1)), seen / (size - 1)), units);
    }

    private double noiseScale(int row) {
        return Double.longBitsToDouble((long) (noise[row] & ~JUMPED) << Integer.SIZE);
    }

    private static int upperHalf(double value) {
        return (int) (Double.doubleToLongBits(value) >>> Integer.SIZE);
    }

    private static double usable(double scale, Units units) {
        return Math.min(Math.max(scale, units.resolution()), LARGEST_SCALE);
    }

    /** Version 1, of release 1.0, has every value in full. */
    void persist(SnapshotFields fields, int version) {
        if (version == 1) {
            starts = fields.of(starts);
            closes = fields.of(closes);
            noise = Arrays.stream(fields.of(new double[0]))
                    .mapToInt(UnsettledBars::upperHalf)
                    .toArray();
        } else {
            starts = fields.ofTimes(Arrays.copyOf(starts, size));
            closes = fields.ofPrices(Arrays.copyOf(closes, size));
            noise = fields.of(Arrays.copyOf(noise, size));
        }
        size = starts.length;
    }
}
