package dev.breakline.benchmarks;

import dev.breakline.analytics.trend.ResidualLaw;
import dev.breakline.analytics.trend.Trend;
import dev.breakline.analytics.trend.TrendFitter;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.Locale;

/** Each residual law's mean log-likelihood on real series: {@code benchmarks/run residual-laws FILE...}. */
public final class ResidualLaws {
    private ResidualLaws() {}

    /** Prints a Markdown table with two rows a series: white noise, as in Marmarelis's section 4.1, and the default. */
    public static void main(String[] args) {
        if (args.length == 0) {
            System.err.println("Name the price files to fit.");
            System.exit(2);
        }
        System.out.println("| Series | Noise | Gaussian | Laplace | Lomax | Lomax's α | `auto` takes |");
        System.out.println("|---|---|---|---|---|---|---|");
        for (PriceSeries series : SeriesFiles.read(args)) {
            print(series, "white", new TrendFitter().withWhiteNoise(true));
            print(series, "auto", new TrendFitter());
        }
    }

    private static void print(PriceSeries series, String noise, TrendFitter fitter) {
        Trend lomax = fitter.withResiduals(ResidualLaw.LOMAX).fit(series.values());
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %s | %s | %.1f | %s |%n",
                series.symbol(),
                noise,
                cell(fitter.withResiduals(ResidualLaw.GAUSSIAN).fit(series.values())),
                cell(fitter.withResiduals(ResidualLaw.LAPLACE).fit(series.values())),
                cell(lomax),
                lomax.noise().tailExponent(),
                fitter.fit(series.values()).noise().law());
    }

    private static String cell(Trend trend) {
        return String.format(
                Locale.ROOT,
                "%.2f (%d knots)",
                trend.noise().meanLogLikelihood(),
                trend.knots().size());
    }
}
