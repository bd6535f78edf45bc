package dev.breakline.job.internal.config;

import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.breaks.Measure;
import dev.breakline.analytics.trend.ResidualLaw;
import dev.breakline.analytics.trend.TrendTracker;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.common.ZoneIds;
import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.core.internal.grid.Session;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The job's options that a configuration file can override for a symbol pattern. */
final class SymbolOptions implements Cloneable {
    private static final BarWidth DEFAULT_BAR = BarWidth.of(60 * Micros.SECOND);
    private static final int MOST_OPEN_BARS = 1_000;

    @Option(
            names = "--bar",
            paramLabel = "WIDTH",
            converter = BarWidth.Spelling.class,
            description = "The width of a bar, such as 10s, 1m, 1h, 1d, 1w or 1mo. Default: 1m; in a replay of a file"
                    + " that holds bars, each row is one bar.")
    private @Nullable BarWidth bar;

    @Option(
            names = "--bar-zone",
            paramLabel = "ZONE",
            converter = ZoneIds.class,
            description = "The market's clock, such as America/New_York: days start at its midnight and weeks on"
                    + " Monday. Default: UTC, with weeks from Thursday.")
    private @Nullable ZoneId barZone;

    @Option(
            names = "--session",
            paramLabel = "OPEN-CLOSE",
            converter = Session.Parser.class,
            description = "The trading hours on that clock, such as 09:30-16:00, or 17:00-17:00 for a day that turns"
                    + " at five. Bars start at the open; ticks outside are left out and counted.")
    private @Nullable Session session;

    @Option(
            names = "--lateness",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How far out of order a symbol's ticks may arrive; a bar waits this long. Default: 1s.")
    private Duration lateness = Duration.ofSeconds(1);

    @Option(
            names = "--moves-every",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "About one move a symbol in this much trading time, updates included. Default: 2d, or 50 bars"
                    + " if that is longer.")
    private @Nullable Duration movesEvery;

    @Option(
            names = "--move-percent",
            paramLabel = "PERCENT",
            description = "Also report any move of this size within a day, or one wider bar, however usual it is.")
    private double movePercent;

    @Option(
            names = "--false-alarm-every",
            paramLabel = "BARS",
            description = "At most one false break in this many bars of a quiet series. Default: ${DEFAULT-VALUE}.")
    private int falseAlarmEvery = 2_000;

    @Option(
            names = "--kinds",
            paramLabel = "KIND",
            split = ",",
            description = "The breaks to report: ${COMPLETION-CANDIDATES}. Default: all.")
    private List<BreakKind> kinds = List.of(BreakKind.values());

    @Option(
            names = "--min-size",
            paramLabel = "PRICE",
            description = "The smallest break worth reporting, in price units.")
    private double minimumSize;

    @Option(names = "--min-percent", paramLabel = "PERCENT", description = "The same as a percentage of the price.")
    private double minimumPercent;

    @Option(
            names = "--measure",
            paramLabel = "MEASURE",
            description = "How changes are measured: ratio, as suits a price; difference, as suits a spread or a yield;"
                    + " or auto, by how their size follows the level. Default: auto.")
    private Measure measure = Measure.AUTO;

    @Option(
            names = "--trend-bars",
            paramLabel = "BARS",
            description = "The length of a typical trend segment on a random walk, from 10 to 1000. A longer one gives"
                    + " fewer and later turns. Default: ${DEFAULT-VALUE}.")
    private int trendBars = TrendTracker.DEFAULT_TREND_BARS;

    @Option(
            names = "--residuals",
            paramLabel = "LAW",
            description = "The law of the noise around the trend: auto, gaussian, laplace or lomax. Default: auto.")
    private ResidualLaw residuals = ResidualLaw.AUTO;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "The forecasting model: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private Model model = Model.AR;

    @Option(
            names = "--forecast-every",
            paramLabel = "BARS",
            description = "The bars between forecasts. Default: ${DEFAULT-VALUE}.")
    private int forecastEvery = 10;

    @Option(names = "--horizon", paramLabel = "BARS", description = "The bars to forecast. Default: ${DEFAULT-VALUE}.")
    private int horizon = 10;

    @Option(
            names = "--refit-every",
            paramLabel = "BARS",
            description = "The bars between refits. Default: the model's own.")
    private int refitEvery;

    void suggestMovesEvery(Duration every) {
        movesEvery = Objects.requireNonNullElse(movesEvery, every);
    }

    boolean namesBar() {
        return bar != null;
    }

    SymbolSettings settings() {
        BarWidth width = Objects.requireNonNullElse(bar, DEFAULT_BAR);
        require(width.micros() > 0, "--bar must be at least 1ms");
        require(
                Micros.of(lateness) / width.micros() <= MOST_OPEN_BARS,
                "--lateness may be at most " + MOST_OPEN_BARS + " bars");
        require(movesEvery == null || movesEvery.toSeconds() >= 1, "--moves-every must be at least 1s");
        require(movePercent >= 0 && Double.isFinite(movePercent), "--move-percent must be a number, 0 or more");
        require(falseAlarmEvery >= 100, "--false-alarm-every must be at least 100");
        require(minimumSize >= 0 && minimumPercent >= 0, "--min-size and --min-percent must not be negative");
        require(trendBars >= 10 && trendBars <= 1_000, "--trend-bars must be from 10 to 1000");
        require(forecastEvery >= 1, "--forecast-every must be at least 1");
        require(horizon >= 1 && horizon <= 1_000, "--horizon must be from 1 to 1000");
        require(refitEvery >= 0, "--refit-every must not be negative");
        return new SymbolSettings(
                new BarRule(BarGrid.of(width, barZone, session), Micros.of(lateness)),
                movesEvery,
                movePercent,
                falseAlarmEvery,
                Set.copyOf(kinds),
                minimumSize,
                minimumPercent,
                measure,
                trendBars,
                residuals,
                model,
                forecastEvery,
                horizon,
                refitEvery);
    }

    @Override
    public SymbolOptions clone() {
        try {
            return (SymbolOptions) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new UsageException(otherwise);
        }
    }
}
