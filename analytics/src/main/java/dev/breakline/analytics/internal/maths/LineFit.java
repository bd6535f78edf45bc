package dev.breakline.analytics.internal.maths;

/**
 * The weighted least-squares line of some rows, as centred moments, so that two merge in constant time and lose no
 * precision however long the series is.
 *
 * <p>For estimating a join's value, all the rows on one side of it reduce to one weighted point, {@link #seenAt}.
 * Adding that point to the next segment, and repeating, solves the tridiagonal system for the joins' values.
 *
 * @param spread the weighted sum of squares of the centred times
 * @param covariation the weighted sum of products of the centred times and values
 */
public record LineFit(double weight, double meanTime, double meanValue, double spread, double covariation) {
    public static LineFit point(double time, double value, double weight) {
        return new LineFit(weight, time, value, 0, 0);
    }

    /** Chan, Golub and LeVeque's pairwise update. */
    public LineFit plus(LineFit other) {
        double total = weight + other.weight;
        double share = total > 0 ? other.weight / total : 0;
        double timeGap = other.meanTime - meanTime;
        double valueGap = other.meanValue - meanValue;
        double leverage = weight * share * timeGap;
        return new LineFit(
                total,
                meanTime + share * timeGap,
                meanValue + share * valueGap,
                spread + other.spread + leverage * timeGap,
                covariation + other.covariation + leverage * valueGap);
    }

    public double slope() {
        return spread > 0 ? covariation / spread : 0;
    }

    public double valueAt(double time) {
        return meanValue + slope() * (time - meanTime);
    }

    /** The line's value at a time, weighted by how surely it is known. */
    public LineFit seenAt(double time) {
        double distance = time - meanTime;
        double doubt = spread + weight * distance * distance;
        return point(time, valueAt(time), doubt > 0 ? weight * spread / doubt : weight);
    }

    /** The best slope for a line that must pass through a point. */
    public double slopeThrough(double time, double value) {
        double distance = meanTime - time;
        return (covariation + weight * distance * (meanValue - value)) / (spread + weight * distance * distance);
    }

    /** How much the squared error grows when the line through a point replaces this one. */
    public double misfit(double time, double value, double slope) {
        double offset = value + slope * (meanTime - time) - meanValue;
        double tilt = slope - slope();
        return weight * offset * offset + spread * tilt * tilt;
    }
}
