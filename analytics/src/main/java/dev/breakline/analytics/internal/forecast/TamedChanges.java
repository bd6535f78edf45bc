package dev.breakline.analytics.internal.forecast;

/**
 * A price's changes, each clipped to a few times the typical size of those before it, so that an opening gap or a bad
 * print neither distorts a fit nor is extrapolated.
 *
 * @param changes from each value to the next
 * @param scales the typical size of a change just before each one; all 0 for a constant series
 */
public record TamedChanges(double[] changes, double[] scales) {
    /** The length, in bars, of the moving average that gives the scale. */
    public static final int MEMORY = 32;

    private static final double MOST_SCALES = 4;

    /** Clips the last {@code count} changes. */
    public static TamedChanges of(double[] values, int count) {
        double[] changes = new double[count];
        double[] scales = new double[count];
        int first = values.length - count;
        for (int index = 0; index < count; index++) {
            changes[index] = values[first + index] - values[first + index - 1];
        }
        double typical = typicalSize(changes);
        double scale = typical;
        for (int index = 0; index < count; index++) {
            // The floor keeps one tick after a flat stretch from counting as an outlier.
            scales[index] = scale > typical / 2 ? scale : typical / 2;
            double limit = MOST_SCALES * scales[index];
            if (Math.abs(changes[index]) > limit) {
                changes[index] = Math.copySign(limit, changes[index]);
            }
            scale += (Math.abs(changes[index]) - scale) * (1.0 / MEMORY);
        }
        return new TamedChanges(changes, scales);
    }

    /** The closes that would have led by these changes to the last one. */
    public static double[] pathTo(double lastClose, double[] changes) {
        double[] path = new double[changes.length + 1];
        path[changes.length] = lastClose;
        for (int index = changes.length - 1; index >= 0; index--) {
            path[index] = path[index + 1] - changes[index];
        }
        return path;
    }

    /** The changes as if volatility had stood at its mean throughout, so that a wild hour counts like any other. */
    public double[] evened() {
        double meanScale = 0;
        for (double scale : scales) {
            meanScale += scale / scales.length;
        }
        double[] evened = new double[changes.length];
        for (int index = 0; index < evened.length; index++) {
            evened[index] = scales[index] > 0 ? changes[index] / scales[index] * meanScale : 0;
        }
        return evened;
    }

    /** The mean size of the non-zero changes, clipped twice so that a few huge ones do not decide it. */
    private static double typicalSize(double[] changes) {
        double typical = Double.MAX_VALUE;
        for (int pass = 0; pass < 3; pass++) {
            double limit = MOST_SCALES * typical;
            double sum = 0;
            int moves = 0;
            for (double change : changes) {
                double size = Math.abs(change);
                sum += size < limit ? size : limit;
                moves += size > 0 ? 1 : 0;
            }
            typical = sum / Math.max(1, moves);
        }
        return typical;
    }
}
