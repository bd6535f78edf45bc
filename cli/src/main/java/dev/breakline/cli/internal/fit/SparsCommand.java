package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.spars.Periodicity;
import dev.breakline.analytics.spars.SparsFitter;
import dev.breakline.analytics.spars.SparsModel;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code breakline fit spars}. */
@Command(name = "spars", description = "Forecasts a periodic or nonlinear signal by a few lags and GRU networks.")
final class SparsCommand extends SeriesCommand {
    @Option(
            names = "--lag",
            paramLabel = "L",
            description = "The furthest that the model may look back (default: from the autocorrelation).")
    private @Nullable Integer lag;

    @Mixin
    private HorizonOption horizon;

    @Override
    int mostValues() {
        return 100_000;
    }

    @Override
    void checkOptions() {
        requireBetween("--lag", lag, 1, SparsFitter.MAX_LAG);
        horizon.requireAtMost(100_000);
    }

    @Override
    Report fit(PriceSeries series) {
        SparsFitter fitter = lag == null ? new SparsFitter() : new SparsFitter().withLag(lag);
        SparsModel spars = fitter.fit(series.values());
        double[] ar = spars.ar();
        double[] mixing = spars.mixing();
        Optional<Periodicity> cycle = spars.periodicity();
        List<Integer> used =
                IntStream.range(0, ar.length).filter(i -> ar[i] != 0).boxed().toList();
        var report = new Report(series)
                .field("lag", spars.lag())
                .field("ar", ar)
                .field("intercept", spars.intercept())
                .field("mixing", mixing)
                .field("period", cycle.map(Periodicity::period).orElse(null))
                .field("periodic", cycle.map(Periodicity::isPeriodic).orElse(false))
                .field("periodDefect", cycle.map(Periodicity::defect).orElse(null))
                .line("%s", cycle.map(SparsCommand::describe).orElse("No period stands out"))
                .line("The linear block uses %s of %s lags; intercept %s", used.size(), spars.lag(), spars.intercept())
                .table(List.of("lag", "weight"), used, i -> List.of(i + 1, ar[i]))
                .line("Mixing: linear %s, narrow GRU %s, wide GRU %s", mixing[0], mixing[1], mixing[2]);
        report.panel().line("one row ahead", spars.fitted());
        return report.forecast(spars.forecast(horizon.rows));
    }

    private static String describe(Periodicity cycle) {
        return "Period %s rows, which the linear block %s (defect %s)"
                .formatted(
                        SummaryText.number(Math.rint(100 * cycle.period()) / 100),
                        cycle.isPeriodic() ? "keeps" : "does not keep",
                        SummaryText.number(Math.rint(1000 * cycle.defect()) / 1000));
    }
}
