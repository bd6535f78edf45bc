package dev.breakline.job.internal.config;

import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.breaks.Measure;
import dev.breakline.analytics.forecast.ForecastSettings;
import dev.breakline.analytics.moves.MoveSettings;
import dev.breakline.analytics.trend.ResidualLaw;
import java.io.Serializable;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What can differ from symbol to symbol. {@link SymbolOptions} explains each part. */
public record SymbolSettings(
        BarRule bars,
        @Nullable Duration movesEvery,
        double movePercent,
        int falseAlarmEvery,
        Set<BreakKind> kinds,
        double minimumSize,
        double minimumPercent,
        Measure measure,
        int trendBars,
        ResidualLaw residuals,
        Model model,
        int forecastEvery,
        int horizon,
        int refitEvery)
        implements Serializable {

    public MoveSettings moves() {
        MoveSettings usual = new MoveSettings().withPercent(movePercent);
        return movesEvery == null ? usual : usual.withEvery(movesEvery);
    }

    public BreakSettings breaks() {
        return new BreakSettings()
                .withFalseAlarmEvery(falseAlarmEvery)
                .withKinds(kinds)
                .withMinSize(minimumSize)
                .withMinPercent(minimumPercent)
                .withMeasure(measure);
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
                movesEvery,
                movePercent,
                falseAlarmEvery,
                kinds,
                minimumSize,
                minimumPercent,
                measure,
                trendBars,
                residuals,
                otherModel,
                forecastEvery,
                horizon,
                refitEvery);
    }
}
