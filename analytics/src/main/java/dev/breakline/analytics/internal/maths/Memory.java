package dev.breakline.analytics.internal.maths;

/** The lag-1 correlation of residuals, here called their memory. Correlated noise looks like trends and steps. */
public final class Memory {
    /** Residuals are clipped at this many times their mean size, since a spike would hide the correlation. */
    private static final double CLIP = 4;

    private Memory() {}

    /**
     * The lag-1 correlation if it is positive and the BIC accepts it, or else 0.
     *
     * <p>With a correlation of 1, a random walk would count as noise around one straight line. So it is capped to die
     * out within √n / 2 rows, and whatever lasts longer is signal.
     */
    public static double of(double[] residuals, double resolution) {
        int count = residuals.length;
        double sizes = 0;
        for (double residual : residuals) {
            sizes += Math.abs(residual);
        }
        double limit = CLIP * sizes / count;
        double squares = 0;
        double products = 0;
        double previous = 0;
        for (double residual : residuals) {
            double clipped = Math.abs(residual) > limit ? Math.copySign(limit, residual) : residual;
            squares += clipped * clipped;
            products += clipped * previous;
            previous = clipped;
        }
        double correlation = products / squares;
        if (limit <= resolution || -count * Math.log1p(-correlation * correlation) <= Math.log(count)) {
            return 0;
        }
        double longest = Math.sqrt(count) / 2;
        return Math.max(0, Math.min(correlation, (longest - 1) / (longest + 1)));
    }

    /** How many correlated rows estimate a level as precisely as one independent row would. */
    public static double rowsPerDraw(double memory) {
        return (1 + memory) / (1 - memory);
    }

    /**
     * The penalty for one parameter, in noise variances: the BIC's ln n, but at least ln 100, as less is too lenient.
     */
    public static double parameterPrice(int rows) {
        return Math.log(Math.max(rows, 100));
    }

    /** The residuals' mean square, which is at least {@code resolution} squared. */
    public static double variance(double[] residuals, double resolution) {
        double squares = 0;
        for (double residual : residuals) {
            squares += residual * residual;
        }
        return Math.max(squares / residuals.length, resolution * resolution);
    }

    /** The variance of white noise whose mean would be as uncertain as the mean of these residuals. */
    public static double longRunVariance(double[] residuals, double resolution) {
        return variance(residuals, resolution) * rowsPerDraw(of(residuals, resolution));
    }
}
