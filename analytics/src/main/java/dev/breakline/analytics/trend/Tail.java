package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;

/** The bars since the last settled join, which is row 0. */
final class Tail {
    /** In scaled units, where the closes span 2. A larger one would change nothing, and its square might overflow. */
    private static final double LARGEST_SCALE = 1e9;

    private long[] starts = new long[0];
    private double[] closes = new double[0];
    private double[] noiseScales = new double[0];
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

    void setClose(int row, double close) {
        closes[row] = close;
    }

    void add(long start, double close, double noiseScale) {
        if (size == starts.length) {
            int capacity = size + 32;
            starts = Arrays.copyOf(starts, capacity);
            closes = Arrays.copyOf(closes, capacity);
            noiseScales = Arrays.copyOf(noiseScales, capacity);
        }
        starts[size] = start;
        closes[size] = close;
        noiseScales[size++] = noiseScale;
    }

    void dropBefore(int row) {
        size -= row;
        System.arraycopy(starts, row, starts, 0, size);
        System.arraycopy(closes, row, closes, 0, size);
        System.arraycopy(noiseScales, row, noiseScales, 0, size);
    }

    Units units() {
        return Units.of(closes, size);
    }

    Track track(Units units) {
        return new Track(Track.evenTimes(size), units.scaled(closes, size));
    }

    /** The standard deviation of a random walk's move between two rows. Bars with no scale stand for themselves. */
    double expectedMove(int from, int to, Units units) {
        double perUnit = 1 / units.size();
        double expected = 0;
        double seen = 0;
        for (int row = from + 1; row <= to; row++) {
            double scale = noiseScales[row] * perUnit;
            double change = closes[row] * perUnit - closes[row - 1] * perUnit;
            expected += scale * scale;
            seen += change * change;
        }
        return usable(Math.sqrt(expected > 0 ? expected : seen), units);
    }

    /** The usual size of a bar's change: as expected, unless the changes have plainly been larger. */
    double noiseScale(Units units) {
        double perUnit = 1 / units.size();
        double expected = 0;
        double seen = 0;
        for (int row = 1; row < size; row++) {
            expected += noiseScales[row] * perUnit * (noiseScales[row] * perUnit);
            seen += Math.abs(closes[row] * perUnit - closes[row - 1] * perUnit);
        }
        return usable(Math.max(Math.sqrt(expected / (size - 1)), seen / (size - 1)), units);
    }

    private static double usable(double scale, Units units) {
        return Math.min(Math.max(scale, units.resolution()), LARGEST_SCALE);
    }

    int savedBytes() {
        return 3 * (Integer.BYTES + size * Double.BYTES);
    }

    void save(SnapshotWriter out) {
        out.writeLongs(starts, 0, size);
        out.writeDoubles(closes, 0, size);
        out.writeDoubles(noiseScales, 0, size);
    }

    void load(SnapshotReader in) {
        starts = in.readLongs();
        closes = in.readDoubles();
        noiseScales = in.readDoubles();
        size = starts.length;
    }
}
