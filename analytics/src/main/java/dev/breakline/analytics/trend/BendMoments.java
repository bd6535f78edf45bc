package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.maths.LineFit;

/** Running moments of a line's residuals, from one of its ends. They give the gain from a bend at any row in O(1). */
final class BendMoments {
    private final double origin;
    private final double level;
    private final double slope;
    private final double centre;
    private final double perWeight;
    private final double perSpread;
    private double weights;
    private double times;
    private double squares;
    private double residuals;
    private double products;

    /** Starts at one end of {@code straight}. {@code outside} is the point that sums up the rows beyond that end. */
    BendMoments(LineFit straight, LineFit outside) {
        origin = outside.meanTime();
        level = straight.valueAt(origin);
        slope = straight.slope();
        centre = straight.meanTime() - origin;
        perWeight = 1 / straight.weight();
        perSpread = 1 / straight.spread();
        add(origin, outside.meanValue(), outside.weight());
    }

    void add(double time, double value, double weight) {
        double t = time - origin;
        double residual = weight * (value - level - slope * t);
        weights += weight;
        times += weight * t;
        squares += weight * t * t;
        residuals += residual;
        products += residual * t;
    }

    /** The fall in squared error when the rows added so far may turn about a time: one more regressor's share. */
    double gainAt(double time) {
        double pivot = time - origin;
        double arm = times - pivot * weights;
        double armByTime = squares - pivot * times;
        double armSquared = armByTime - pivot * arm;
        double alongLine = armByTime - centre * arm;
        double unexplained = armSquared - arm * arm * perWeight - alongLine * alongLine * perSpread;
        double pull = products - pivot * residuals;
        return unexplained > 1e-13 * armSquared ? pull * pull / unexplained : 0;
    }
}
