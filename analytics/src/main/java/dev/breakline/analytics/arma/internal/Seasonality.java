package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.internal.cycle.Cycle;
import dev.breakline.analytics.internal.cycle.CycleSearch;
import dev.breakline.analytics.internal.maths.Standardised;
import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * How a model allows for a season.
 *
 * @param period in rows, or 0 for no season
 * @param differenced whether each value is taken less the one a period before it
 */
public record Seasonality(int period, boolean differenced) {
    public static final Seasonality NONE = new Seasonality(0, false);

    /** The period of the series' cycle, or else a lag at which its one-step errors are correlated, or else 0. */
    static int periodOf(double[] series) {
        var search = new CycleSearch(Standardised.of(series).values(), CycleSearch.LONGEST_PERIOD);
        Optional<Cycle> cycle = search.strongest();
        // A fractional period gets no seasonal lag, which would drift out of phase. Two short lags can follow any wave.
        return cycle.map(found -> found.hasWholePeriod() ? (int) found.period() : 0)
                .orElseGet(() -> search.echo().orElse(0));
    }

    /** The rows that the seasonal difference uses up. */
    int lag() {
        return differenced ? period : 0;
    }

    double[] apply(double[] series) {
        return differenced ? Vectors.changes(series, period) : series;
    }

    /** Turns, in place, the seasonal differences that come after a series into its values. */
    void undo(double[] future, double[] series) {
        if (differenced) {
            Arrays.setAll(
                    future,
                    step -> future[step]
                            + (step < period ? series[series.length - period + step] : future[step - period]));
        }
    }
}
