package dev.breakline.job.internal.config;

import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.forecast.ForecastSettings;
import dev.breakline.analytics.trend.ResidualLaw;
import java.io.Serializable;
import java.util.Set;

/** What can differ from symbol to symbol. {@link SymbolOptions} explains each part. */
public record SymbolSettings(
        BarRule bars,
        int falseAlarmEvery,
        Set<BreakKind> kinds,
        double minimumSize,
        double minimumPercent,
        ResidualLaw residuals,
        Model model,
        int forecastEvery,
        int horizon,
        int refitEvery)
        implements Serializable {

    public BreakSettings breaks() {
        return new BreakSettings()
                .withFalseAlarmEvery(falseAlarmEvery)
                .withKinds(kinds)
                .withMinSize(minimumSize)
                .withMinPercent(minimumPercent);
    }

    /** The name's hash spreads the refits, so that symbols do not all refit on one bar. */
    public ForecastSettings schedule(String name) {
        return new ForecastSettings()
                .withForecastEvery(forecastEvery)
                .withHorizon(horizon)
                .withRefitEvery(refitEvery)
                .withPhase(name.hashCode());
    }

    SymbolSettings with(BarRule otherBars, Model otherModel) {
        return new SymbolSettings(
                otherBars,
                falseAlarmEvery,
                kinds,
                minimumSize,
                minimumPercent,
                residuals,
                otherModel,
                forecastEvery,
                horizon,
                refitEvery);
    }
}
