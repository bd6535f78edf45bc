package dev.breakline.analytics.forecast;

import dev.breakline.analytics.internal.Arguments;

/** When a streaming forecaster forecasts and refits, in bars. Immutable. */
public final class ForecastSettings {
    private static final int OWN_CHOICE = 0;

    private final int forecastEvery;
    private final int horizon;
    private final int refitEvery;
    private final int phase;

    /** Forecasts 10 bars ahead after every bar, and refits as often as the method chooses. */
    public ForecastSettings() {
        this(1, 10, OWN_CHOICE, 0);
    }

    private ForecastSettings(int forecastEvery, int horizon, int refitEvery, int phase) {
        this.forecastEvery = Arguments.atLeast("forecastEvery", forecastEvery, 1);
        this.horizon = Arguments.atLeast("horizon", horizon, 1);
        this.refitEvery = Arguments.atLeast("refitEvery", refitEvery, 0);
        this.phase = phase;
    }

    /** Returns settings with so many bars from one forecast to the next. */
    public ForecastSettings withForecastEvery(int bars) {
        return new ForecastSettings(bars, horizon, refitEvery, phase);
    }

    /** Returns settings whose forecasts reach so many bars ahead. */
    public ForecastSettings withHorizon(int bars) {
        return new ForecastSettings(forecastEvery, bars, refitEvery, phase);
    }

    /** Returns settings with so many bars between refits, or with 0 the method's own choice. */
    public ForecastSettings withRefitEvery(int bars) {
        return new ForecastSettings(forecastEvery, horizon, bars, phase);
    }

    /** Returns settings whose refits fall on the bars that this number, such as a hash of the symbol, chooses. */
    public ForecastSettings withPhase(int number) {
        return new ForecastSettings(forecastEvery, horizon, refitEvery, number);
    }

    int forecastEvery() {
        return forecastEvery;
    }

    int horizon() {
        return horizon;
    }

    RefitPlan plan(int minimumHistory, int window, int ownRefitEvery) {
        return new RefitPlan(minimumHistory, window, refitEvery == OWN_CHOICE ? ownRefitEvery : refitEvery, phase);
    }
}
