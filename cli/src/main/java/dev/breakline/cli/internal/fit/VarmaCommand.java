package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.arma.VarmaModel;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code breakline fit varma}. */
@Command(name = "varma", description = "Forecast all the series together, and show which leads which.")
final class VarmaCommand extends MethodCommand {
    private static final int MOST_VALUES = 1_000_000;

    /** A forecast holds the effect of each series on every other at each horizon. */
    private static final int MOST_RESPONSES = 20_000_000;

    @Mixin
    private ArmaFlags flags;

    /** A term, with the symbol whose past it weighs. */
    record NamedTerm(String name, String symbol, int lag, double weight) {}

    @Override
    void checkOptions() {
        flags.fitter();
    }

    @Override
    void run(ReportPrinter output) {
        JointFit.run(this, MOST_VALUES, output, this::fit);
    }

    private List<Report> fit(List<PriceSeries> all) {
        requireAtMost(
                MOST_RESPONSES,
                (long) all.size() * all.size() * Math.max(1, flags.horizon.rows),
                "pairs of series times rows ahead");
        VarmaModel model =
                flags.fitter().fitJointly(all.stream().map(PriceSeries::values).toList());
        boolean stationary = model.isStationary();
        boolean invertible = model.isInvertible();
        List<double[]> fitted = model.fitted();
        List<List<Prediction>> forecasts = model.forecast(flags.horizon.rows);
        List<Report> reports = new ArrayList<>();
        for (int row = 0; row < all.size(); row++) {
            Report report = ArmaCommand.start(
                    all.get(row), model.difference(row), model.mean(row), model.sigma(row), stationary, invertible);
            report.panel().line("one step ahead", fitted.get(row));
            reports.add(addLinks(report, model, all, row).forecast(forecasts.get(row)));
        }
        return reports;
    }

    private static Report addLinks(Report report, VarmaModel model, List<PriceSeries> all, int row) {
        List<NamedTerm> terms = model.terms(row).stream()
                .map(term -> new NamedTerm(term.name(), all.get(term.series()).symbol(), term.lag(), term.weight()))
                .toList();
        List<String> leaders = terms.stream()
                .map(NamedTerm::symbol)
                .filter(symbol -> !symbol.equals(all.get(row).symbol()))
                .distinct()
                .toList();
        Map<String, Double> correlations = new LinkedHashMap<>();
        for (int other = 0; other < all.size(); other++) {
            correlations.put(all.get(other).symbol(), model.correlation(row, other));
        }
        return report.field("terms", terms)
                .field("ledBy", leaders)
                .field("correlations", correlations)
                .line("Led by %s", leaders.isEmpty() ? "no other series" : String.join(", ", leaders))
                .table(
                        List.of("term", "of", "lag", "weight"),
                        terms,
                        term -> List.of(term.name, term.symbol, term.lag, term.weight));
    }
}
