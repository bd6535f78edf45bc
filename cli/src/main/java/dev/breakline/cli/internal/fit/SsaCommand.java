package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.ssa.SsaFitter;
import dev.breakline.analytics.ssa.SsaModel;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code breakline fit ssa}. */
@Command(
        name = "ssa",
        description = "A smooth trend by singular spectrum analysis, the cycles on it, and their forecast.")
final class SsaCommand extends SeriesCommand {
    @Option(
            names = "--window",
            paramLabel = "L",
            description =
                    "Swings slower than this many rows are trend (default: a fifth of the series, at most 64, or a longer cycle).")
    private @Nullable Integer window;

    @Mixin
    private HorizonOption horizon;

    @Option(names = "--plain", description = "Leave cycles and spikes in, as the method was published.")
    private boolean plain;

    @Override
    int mostValues() {
        return 1_000_000;
    }

    @Override
    void checkOptions() {
        requireBetween("--window", window, 2, SsaFitter.MAX_WINDOW);
        horizon.requireAtMost(100_000);
    }

    @Override
    Report fit(PriceSeries series) {
        SsaFitter fitter = new SsaFitter().withPlain(plain);
        SsaModel ssa = (window == null ? fitter : fitter.withWindow(window)).fit(series.values());
        int[] components = ssa.components();
        double[] shares = ssa.shares();
        double[] trend = ssa.trend();
        var report = new Report(series)
                .field("window", ssa.window())
                .field("components", components)
                .field("shares", shares)
                .field("tolerance", ssa.tolerance())
                .field("deviation", ssa.deviation())
                .field("trend", trend)
                .field("cycle", ssa.cycle())
                .field("trendForecast", ssa.trendForecast(horizon.rows))
                .periods(ssa.periods())
                .line(
                        "Window %s; components in the trend: %s",
                        ssa.window(), components.length == 0 ? "none" : components.length)
                .table(
                        List.of("component", "% of variance"),
                        IntStream.range(0, components.length).boxed().toList(),
                        i -> List.of(components[i], Math.rint(1e5 * shares[i]) / 1e3))
                .line("The trend goes from %s to %s", trend[0], trend[trend.length - 1])
                .line("Its largest distance from the data is %s (tolerance %s)", ssa.deviation(), ssa.tolerance());
        report.panel().line("trend", trend);
        return report.forecast(ssa.forecast(horizon.rows));
    }
}
