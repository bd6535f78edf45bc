package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.arma.ArmaFitter;
import dev.breakline.analytics.arma.ArmaModel;
import dev.breakline.analytics.arma.Estimator;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code breakline fit arma}. */
@Command(name = "arma", description = "Forecast each series with a sparse ARIMA model, with no orders to choose.")
final class ArmaCommand extends SeriesCommand {
    @Mixin
    private ArmaFlags flags;

    @Option(
            names = "--period",
            paramLabel = "ROWS",
            description = "The rows in a season, or 1 for none (default: found, unless --max-ar or --max-ma is given).")
    private @Nullable Integer period;

    @Override
    void checkOptions() {
        requireBetween("--period", period, 1, ArmaFitter.MAX_PERIOD);
        if (period != null && period > 1 && flags.estimator != Estimator.REFINED) {
            throw new UsageException("--period needs --estimator refined");
        }
        flags.fitter();
    }

    @Override
    int mostValues() {
        return 1_000_000;
    }

    @Override
    Report fit(PriceSeries series) {
        ArmaFitter fitter = flags.fitter();
        ArmaModel model = (period == null ? fitter : fitter.withPeriod(period)).fit(series.values());
        Report report = start(
                series, model.difference(), model.mean(), model.sigma(), model.isStationary(), model.isInvertible());
        report.panel().line("one step ahead", model.fitted());
        OptionalInt season = model.period();
        season.ifPresent(rows -> report.line(
                "A season of %s rows%s",
                rows, model.hasSeasonalDifference() ? "; each value is first taken less the one a season before" : ""));
        return report.field("period", season.isPresent() ? season.getAsInt() : null)
                .field("seasonalDifference", model.hasSeasonalDifference())
                .field("ar", model.ar())
                .field("ma", model.ma())
                .table(
                        List.of("term", "lag", "weight"),
                        model.terms().stream().filter(term -> term.lag() > 0).toList(),
                        term -> List.of(term.name(), term.lag(), term.weight()))
                .forecast(model.forecast(flags.horizon.rows));
    }

    /** Starts a report with what ARMA and VARMA models have in common. */
    static Report start(
            PriceSeries series, int difference, double mean, double sigma, boolean stationary, boolean invertible) {
        String subject = List.of("the values", "the changes", "the changes of the changes")
                .get(difference);
        Report report = new Report(series)
                .field("difference", difference)
                .field("mean", mean)
                .field("sigma", sigma)
                .field("stationary", stationary)
                .field("invertible", invertible)
                .line("Model of %s: mean %s, one-step error (sigma) %s", subject, mean, sigma);
        return stationary && invertible
                ? report
                : report.line(
                        "Warning: not %s, so its forecasts may be wild", stationary ? "invertible" : "stationary");
    }
}
