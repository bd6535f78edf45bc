package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.arma.ArmaFitter;
import dev.breakline.analytics.arma.Estimator;
import dev.breakline.core.internal.common.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code fit arma} and {@code fit varma} share. */
final class ArmaFlags {
    private static final int MOST_HORIZON = 10_000;

    @Option(
            names = "--max-ar",
            paramLabel = "LAGS",
            description = "The most distant past value to consider (default: 10).")
    private @Nullable Integer maxAr;

    @Option(
            names = "--max-ma",
            paramLabel = "LAGS",
            description = "The most distant past shock to consider (default: 10).")
    private @Nullable Integer maxMa;

    @Option(
            names = "--difference",
            paramLabel = "auto|0|1|2",
            description = "How many differences to take (default: auto, by unit-root tests).")
    private String difference = "auto";

    @Option(
            names = "--estimator",
            paramLabel = "refined|single|iterated",
            description =
                    "The default, refined, is always stationary and invertible. The other two are as published, and may not be.")
    Estimator estimator = Estimator.REFINED;

    @Mixin
    HorizonOption horizon;

    /** Returns the fitter that the options describe, or refuses them. */
    ArmaFitter fitter() {
        MethodCommand.requireBetween("--max-ar", maxAr, 0, ArmaFitter.MAX_LAG);
        MethodCommand.requireBetween("--max-ma", maxMa, 0, ArmaFitter.MAX_LAG);
        horizon.requireAtMost(MOST_HORIZON);
        ArmaFitter fitter = new ArmaFitter().withEstimator(estimator);
        fitter = maxAr == null ? fitter : fitter.withMaxAr(maxAr);
        fitter = maxMa == null ? fitter : fitter.withMaxMa(maxMa);
        return switch (difference) {
            case "auto" -> fitter;
            case "0", "1", "2" -> fitter.withDifference(Integer.parseInt(difference));
            default ->
                throw new UsageException("--difference must be auto, 0, 1 or 2, not " + SummaryText.of(difference));
        };
    }
}
