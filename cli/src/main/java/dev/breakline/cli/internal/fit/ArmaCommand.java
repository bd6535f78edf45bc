package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.arma.ArmaModel;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code breakline fit arma}. */
@Command(name = "arma", description = "Forecast each series with a sparse ARIMA model, with no orders to choose.")
final class ArmaCommand extends SeriesCommand {
    @Mixin
    private ArmaFlags flags;

    @Override
    void checkOptions() {
        flags.fitter();
    }

    @Override
    int mostValues() {
        return 1_000_000;
    }

    @Override
    Report fit(PriceSeries series) {
        ArmaModel model = flags.fitter().fit(series.values());
        Report report = start(
                series, model.difference(), model.mean(), model.sigma(), model.isStationary(), model.isInvertible());
        report.panel().line("one step ahead", model.fitted());
        return report.field("ar", model.ar())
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
