package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.trend.ResidualLaw;
import dev.breakline.analytics.trend.Trend;
import dev.breakline.analytics.trend.Trend.Knot;
import dev.breakline.analytics.trend.TrendFitter;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code breakline fit trend}. */
@Command(
        name = "trend",
        description = "Connected straight trends, by pruning join points. Takes up to 2,000,000 values.")
final class TrendCommand extends SeriesCommand {
    private static final int MOST_VALUES = 2_000_000;

    enum Noise {
        AUTO,
        WHITE
    }

    record KnotJson(int index, @Nullable String time, double value) {}

    @Option(
            names = "--residuals",
            paramLabel = "LAW",
            description = "How values scatter around the trend: auto (default), gaussian, laplace or lomax.")
    private ResidualLaw law = ResidualLaw.AUTO;

    @Option(
            names = "--noise",
            paramLabel = "KIND",
            description = "auto (default) allows for correlated residuals; white takes them as independent.")
    private Noise noise = Noise.AUTO;

    @Option(names = "--knots", paramLabel = "K", description = "Draw exactly K knots, both ends counted.")
    private @Nullable Integer knots;

    @Option(names = "--joint", description = "Fit all the series at once, with their knots at the same times.")
    private boolean joint;

    @Override
    int mostValues() {
        return MOST_VALUES;
    }

    @Override
    void checkOptions() {
        requireBetween("--knots", knots, 2, MOST_VALUES);
    }

    @Override
    void run(ReportPrinter output) {
        if (joint) {
            JointFit.run(this, MOST_VALUES, output, this::fitJointly);
        } else {
            super.run(output);
        }
    }

    @Override
    Report fit(PriceSeries series) {
        return report(series, fitter().fit(series.values()));
    }

    private List<Report> fitJointly(List<PriceSeries> all) {
        List<double[]> values = all.stream().map(PriceSeries::values).toList();
        requireAtMost(MOST_VALUES, (long) values.size() * values.get(0).length, "values to fit jointly");
        List<Trend> trends = fitter().fitJointly(values);
        return IntStream.range(0, all.size())
                .mapToObj(i -> report(all.get(i), trends.get(i)))
                .toList();
    }

    private TrendFitter fitter() {
        TrendFitter fitter = new TrendFitter().withResiduals(law).withWhiteNoise(noise == Noise.WHITE);
        return knots == null ? fitter : fitter.withKnots(knots);
    }

    private static Report report(PriceSeries series, Trend trend) {
        var report = new Report(series);
        List<Knot> knots = trend.knots();
        Trend.Noise noise = trend.noise();
        String law = noise.law().name().toLowerCase(Locale.ROOT);
        boolean powerLaw = Double.isFinite(noise.tailExponent());
        List<KnotJson> json = knots.stream()
                .map(knot -> new KnotJson(knot.index(), report.time(knot.index()), knot.value()))
                .toList();
        int[] rows = knots.stream().mapToInt(Knot::index).toArray();
        report.panel()
                .line("trend", rows, knots.stream().mapToDouble(Knot::value).toArray());
        return report.field("knots", json)
                .field("residuals", law)
                .field("scale", noise.scale())
                .field("tailExponent", powerLaw ? noise.tailExponent() : null)
                .field("memory", noise.memory())
                .field("meanLogLikelihood", noise.meanLogLikelihood())
                .line(
                        "%s knots; %s residuals of scale %s and memory %s",
                        knots.size(), law, noise.scale(), noise.memory())
                .table(
                        List.of("index", "time", "value", "slope after"),
                        IntStream.range(0, rows.length).boxed().toList(),
                        k -> List.of(rows[k], report.when(rows[k]), knots.get(k).value(), slopeAfter(knots, k)));
    }

    private static String slopeAfter(List<Knot> knots, int k) {
        if (k == knots.size() - 1) {
            return "-";
        }
        Knot from = knots.get(k);
        Knot to = knots.get(k + 1);
        return SummaryText.number((to.value() - from.value()) / (to.index() - from.index()));
    }
}
