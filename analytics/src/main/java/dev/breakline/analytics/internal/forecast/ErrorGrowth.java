package dev.breakline.analytics.internal.forecast;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a forecast's error grows with the horizon.
 *
 * @param horizons where it was measured, rising from 1
 * @param variances the mean square errors there
 * @param power beyond the last horizon, the variance grows as the horizon to this power
 */
public record ErrorGrowth(double[] horizons, double[] variances, double power) {
    private static final double SLOWEST = 0.25;
    private static final double FASTEST = 2;

    /** The least relative width, so that an exact forecast's interval holds the true value in spite of rounding. */
    private static final double ROUNDING = 1e-12;

    /** The errors of repeating the last value of a random walk that moves as the values do. */
    public static ErrorGrowth ofRandomWalk(double[] values) {
        double variance = new Backtest(values, 1, 1, Backtest.lastValue(values)).oneStep();
        return new ErrorGrowth(new double[] {1}, new double[] {variance}, 1);
    }

    /** Makes the errors rise with the horizon, and extrapolates them as they grew over its last three doublings. */
    static ErrorGrowth through(double[] horizons, double[] squares) {
        double[] variances = squares.clone();
        int last = variances.length - 1;
        for (int i = 1; i <= last; i++) {
            variances[i] = Math.max(variances[i], variances[i - 1]);
        }
        int earlier = Math.max(0, last - 3);
        double pace = StrictMath.log(variances[last] / variances[earlier])
                / StrictMath.log(horizons[last] / horizons[earlier]);
        return new ErrorGrowth(
                horizons, variances, Double.isNaN(pace) ? 1 : Math.max(SLOWEST, Math.min(FASTEST, pace)));
    }

    /** A scaled path as predictions in the series' own units. */
    public List<Prediction> predictions(double[] path, Units units) {
        return IntStream.range(0, path.length)
                .mapToObj(step -> NormalErrors.around(
                        units.unscaled(path[step]),
                        units.size() * (deviation(step + 1) + ROUNDING * Math.abs(path[step]))))
                .toList();
    }

    /** The error's standard deviation so many rows ahead. */
    public double deviation(int horizon) {
        int last = horizons.length - 1;
        if (horizon >= horizons[last]) {
            return Math.sqrt(variances[last] * StrictMath.pow(horizon / horizons[last], power));
        }
        int above = 1;
        while (horizons[above] < horizon) {
            above++;
        }
        double share = (horizon - horizons[above - 1]) / (horizons[above] - horizons[above - 1]);
        return Math.sqrt(variances[above - 1] + share * (variances[above] - variances[above - 1]));
    }

    public void save(SnapshotWriter out) {
        out.writeDoubles(horizons);
        out.writeDoubles(variances);
        out.writeDouble(power);
    }

    public static ErrorGrowth restore(SnapshotReader in) {
        return new ErrorGrowth(in.readDoubles(), in.readDoubles(), in.readDouble());
    }
}
