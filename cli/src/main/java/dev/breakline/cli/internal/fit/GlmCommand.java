package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.Term;
import dev.breakline.analytics.glm.Family;
import dev.breakline.analytics.glm.GlmFitter;
import dev.breakline.analytics.glm.GlmModel;
import dev.breakline.analytics.glm.LaggedGlmModel;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.series.NumberTable;
import dev.breakline.ingest.internal.series.PriceSeries;
import dev.breakline.ingest.internal.series.TableReader;
import dev.breakline.ingest.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code breakline fit glm}. */
@Command(
        name = "glm",
        description = {
            "Explain one column of a table by the few that matter among the others and their lags.",
            "Rows at the end with an empty target give the covariates of the forecast.",
            "--log and --price-scale apply to the target only."
        })
final class GlmCommand extends MethodCommand {
    private static final int MOST_CELLS = 10_000_000;
    private static final int MOST_LAGS = 400;
    private static final int MOST_HORIZON = 1000;

    @Mixin
    private GlmColumns columns;

    @Option(names = "--lags", paramLabel = "P", description = "Consider the target's own lags 1 to P (default: 1).")
    private int lags = 1;

    @Option(
            names = "--covariate-lags",
            paramLabel = "R",
            description = "Consider each covariate's lags 0 to R (default: 0).")
    private int covariateLags;

    @Option(
            names = "--family",
            paramLabel = "gaussian|gamma",
            description = "The target's law; gamma is for positive values (default: gaussian, or as --link implies).")
    private @Nullable Law law;

    @Option(
            names = "--link",
            paramLabel = "identity|log|inverse",
            description = "Identity for gaussian; log (the default) or inverse for gamma.")
    private @Nullable Link link;

    @Option(
            names = "--horizon",
            paramLabel = "H",
            description = "How many rows to forecast (default: the rows at the end with an empty target, or 1).")
    private @Nullable Integer horizon;

    enum Law {
        GAUSSIAN,
        GAMMA
    }

    enum Link {
        IDENTITY,
        LOG,
        INVERSE
    }

    /** A term, with the column that it weighs. */
    record NamedTerm(String column, int lag, double weight, double standardError) {}

    @Override
    void checkOptions() {
        if (files.size() > 1) {
            throw new UsageException("'fit glm' reads one table, not " + files.size() + " files");
        }
        requireBetween("--lags", lags, 0, MOST_LAGS);
        requireBetween("--covariate-lags", covariateLags, 0, MOST_LAGS);
        requireBetween("--horizon", horizon, 0, MOST_HORIZON);
        if (law != null && link != null && (law == Law.GAUSSIAN) != (link == Link.IDENTITY)) {
            throw new UsageException("--family gaussian goes with --link identity, and gamma with log or inverse");
        }
    }

    @Override
    void run(ReportPrinter output) {
        NumberTable table = TableReader.read(files.get(0), readOptions, notes());
        int explained = columns.target(table);
        int[] others = columns.covariates(table, explained);
        long cells = table.rows() * (1 + lags + others.length * (1L + covariateLags));
        requireAtMost(MOST_CELLS, cells, "cells (rows times candidate terms)");
        output.attempt(table.names().get(explained), () -> List.of(fit(table, explained, others)));
    }

    private Report fit(NumberTable table, int explained, int[] others) {
        double[] column = table.columns().get(explained);
        int known = column.length;
        while (known > 0 && Double.isNaN(column[known - 1])) {
            known--;
        }
        PriceSeries series = transformed(new PriceSeries(
                table.names().get(explained),
                Arrays.copyOf(table.times(), Math.min(known, table.times().length)),
                scaled(Arrays.copyOf(column, known))));
        List<double[]> outside =
                IntStream.of(others).mapToObj(table.columns()::get).toList();
        LaggedGlmModel glm =
                new GlmFitter().withFamily(family()).fitLagged(series.values(), outside, lags, covariateLags);
        List<NamedTerm> terms = new ArrayList<>();
        double[] errors = glm.standardErrors();
        for (Term term : glm.terms()) {
            int source = term.name().equals("ar") ? explained : others[term.series()];
            terms.add(new NamedTerm(table.names().get(source), term.lag(), term.weight(), errors[terms.size()]));
        }
        int future = column.length - known;
        int steps = horizon != null ? horizon : Math.max(1, Math.min(future, MOST_HORIZON));
        Report report = describe(new Report(series), glm, terms);
        if (terms.stream().anyMatch(term -> !term.column.equals(series.symbol()) && term.lag + future < steps)) {
            report.line("The forecast holds the covariates at their last values.");
        }
        return report.forecast(glm.forecast(steps));
    }

    /**
     * A table does not say which columns are prices, so {@code --price-scale}, like {@code --log}, applies only to the
     * target column.
     */
    private double[] scaled(double[] target) {
        BigDecimal factor = readOptions.priceScale;
        return factor == null
                ? target
                : Arrays.stream(target)
                        .map(value -> Double.isNaN(value) ? value : Numbers.scaled(value, factor))
                        .toArray();
    }

    private static Report describe(Report report, LaggedGlmModel glm, List<NamedTerm> terms) {
        GlmModel model = glm.model();
        String name = model.family().name().toLowerCase(Locale.ROOT);
        String lawName = name.substring(0, name.indexOf('_'));
        String linkName = name.substring(name.indexOf('_') + 1);
        report.panel().line("fitted", glm.fitted());
        return report.field("family", lawName)
                .field("link", linkName)
                .field("rows", glm.rows())
                .field("candidates", model.weights().length)
                .field("intercept", model.intercept())
                .field("terms", terms)
                .field("sigma", model.sigma())
                .field("explained", model.explained())
                .line(
                        "Family %s, %s link: %s of %s terms kept on %s complete rows",
                        lawName, linkName, terms.size(), model.weights().length, glm.rows())
                .line(
                        "Intercept %s, sigma %s, %s%% of the deviance explained",
                        model.intercept(), model.sigma(), Math.round(100 * model.explained()))
                .table(
                        List.of("column", "lag", "weight", "standard error"),
                        terms,
                        term -> List.of(term.column, term.lag, term.weight, term.standardError));
    }

    private Family family() {
        if (link == null) {
            return law == Law.GAMMA ? Family.GAMMA_LOG : Family.GAUSSIAN_IDENTITY;
        }
        return switch (link) {
            case IDENTITY -> Family.GAUSSIAN_IDENTITY;
            case LOG -> Family.GAMMA_LOG;
            case INVERSE -> Family.GAMMA_INVERSE;
        };
    }
}
