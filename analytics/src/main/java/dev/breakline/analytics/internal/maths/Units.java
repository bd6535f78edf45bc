package dev.breakline.analytics.internal.maths;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;

/** Maps a series into [−1, 1], so that no square overflows and a price level costs no precision. */
public record Units(double centre, double size) {
    /** Leaves room for a forecast and its interval. */
    private static final double LARGEST = 1e290;

    /** The units of a whole series about its mean, in which to forecast it. A constant one is only shifted. */
    public static Units aboutMean(double[] values) {
        double first = values[0];
        double offset = 0;
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i]) || Math.abs(values[i]) > LARGEST) {
                throw new FitException("the value at index " + i + " is " + values[i] + ", which cannot be fitted");
            }
            offset += (values[i] - first) / values.length;
        }
        double centre = first + offset;
        double size = Arrays.stream(values)
                .map(value -> Math.abs(value - centre))
                .max()
                .orElse(0);
        return new Units(centre, size > 0 ? size : 1);
    }

    /** The units of a whole series, which must have no hole. */
    public static Units ofFinite(double[] values) {
        requireFinite(values);
        return of(values, values.length);
    }

    public static void requireFinite(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new FitException("the value at index %d is %s".formatted(i, values[i]));
            }
        }
    }

    /** The units of the first values, about the middle of their range. */
    public static Units of(double[] values, int count) {
        double low = values[0];
        double high = values[0];
        for (int i = 1; i < count; i++) {
            low = values[i] < low ? values[i] : low;
            high = values[i] > high ? values[i] : high;
        }
        double size = high / 2 - low / 2;
        return new Units(
                low / 2 + high / 2, size >= Double.MIN_NORMAL ? size : Math.max(Double.MIN_NORMAL, Math.abs(high)));
    }

    /** Units for the same series that keep zero where it is. They are a power of two, so scaling rounds nothing. */
    public Units aboutZero() {
        return new Units(0, Math.scalb(1.0, Math.getExponent(Math.max(Math.abs(centre), size))));
    }

    /** The same size about another centre, so that a scaled 0 comes back as exactly that value. */
    public Units around(double value) {
        return new Units(value, size);
    }

    /** The first {@code count} values, scaled. */
    public double[] scaled(double[] values, int count) {
        return scaled(values, 0, count);
    }

    /** The last {@code count} values, or all if there are fewer, scaled. */
    public double[] scaledLast(double[] values, int count) {
        return scaled(values, Math.max(0, values.length - count), values.length);
    }

    private double[] scaled(double[] values, int from, int to) {
        double[] scaled = new double[to - from];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = (values[from + i] - centre) / size;
        }
        return scaled;
    }

    public double unscaled(double scaled) {
        return centre + size * scaled;
    }

    /** The scaled size below which a difference is rounding and not noise. */
    public double resolution() {
        return Math.max(1e-9, 4 * Math.ulp(centre) / size);
    }

    public void save(SnapshotWriter out) {
        out.writeDouble(centre);
        out.writeDouble(size);
    }

    public static Units restore(SnapshotReader in) {
        return new Units(in.readDouble(), in.readDouble());
    }
}
