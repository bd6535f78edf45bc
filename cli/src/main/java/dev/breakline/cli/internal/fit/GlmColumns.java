package dev.breakline.cli.internal.fit;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.series.NumberTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which {@code fit glm} picks the columns of its table. */
final class GlmColumns {
    @Option(
            names = "--target",
            paramLabel = "COLUMN",
            description = "The column to explain; needed if there are several.")
    private @Nullable String target;

    @Option(
            names = "--covariates",
            paramLabel = "COLUMN",
            split = ",",
            description = "The columns that may explain it, or none (default: all the others).")
    private List<String> covariates = new ArrayList<>();

    int target(NumberTable table) {
        if (target == null && table.names().size() > 1) {
            throw new UsageException("Say which column to explain with --target: " + choices(table));
        }
        return target == null ? 0 : column(table, target);
    }

    int[] covariates(NumberTable table, int explained) {
        if (covariates.isEmpty()) {
            // An empty column would leave no row complete.
            return IntStream.range(0, table.names().size())
                    .filter(other -> other != explained)
                    .filter(other -> !Arrays.stream(table.columns().get(other)).allMatch(Double::isNaN))
                    .toArray();
        }
        if (covariates.equals(List.of("none"))) {
            return new int[0];
        }
        int[] chosen = covariates.stream()
                .mapToInt(name -> column(table, name))
                .distinct()
                .toArray();
        if (IntStream.of(chosen).anyMatch(other -> other == explained)) {
            throw new UsageException("The target cannot be a covariate; --lags adds its past");
        }
        return chosen;
    }

    private static int column(NumberTable table, String name) {
        List<String> names = table.names();
        return names.contains(name)
                ? names.indexOf(name)
                : IntStream.range(0, names.size())
                        .filter(index -> names.get(index).equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new UsageException("No column of numbers is named " + SummaryText.of(name)
                                + "; there are " + choices(table)));
    }

    private static String choices(NumberTable table) {
        List<String> names = table.names();
        return SummaryText.of(String.join(", ", names.subList(0, Math.min(20, names.size()))))
                + (names.size() > 20 ? ", ..." : "");
    }
}
