package dev.breakline.web.internal.report;

import dev.breakline.schemas.RecordJson;
import dev.breakline.topics.internal.ResultKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** Writes a folder and its report as a replay would have. */
final class Replayed {
    private static final String SUMMARY = """
            {"inputs": [{"source": "data/ticks.csv", "notes": ["comma-separated, <b>UTF-8</b>"]}],
             "settings": {"bar": "10s"}, "ticks": 5000, "symbols": %d, "bars": %d, "breaks": %d, "rejects": %4$d,
             "rejectsByReason": {"BAD_PRICE": %4$d}, "neverWarmedUp": [], "first": %5$s, "last": %5$s}
            """;

    private Replayed() {}

    static void write(Path folder, List<SpecificRecord> results, ZoneId zone, ReportLimits limits) throws IOException {
        for (ResultKind kind : ResultKind.values()) {
            List<String> lines = results.stream()
                    .filter(kind.type()::isInstance)
                    .map(RecordJson::write)
                    .toList();
            Files.write(folder.resolve(kind + ".jsonl"), lines);
        }
        long symbols = results.stream()
                .map(ResultKind::symbolOf)
                .filter(Objects::nonNull)
                .distinct()
                .count();
        Files.writeString(
                folder.resolve("summary.json"),
                SUMMARY.formatted(
                        symbols,
                        count(results, ResultKind.BARS),
                        count(results, ResultKind.BREAKS),
                        count(results, ResultKind.REJECTS),
                        results.isEmpty() ? null : "\"2024-03-04T09:00:00Z\""));
        try (var report = new ReportWriter(folder, limits)) {
            for (SpecificRecord result : results) {
                report.add(result);
            }
            report.write(zone);
        }
    }

    private static long count(List<SpecificRecord> results, ResultKind kind) {
        return results.stream().filter(kind.type()::isInstance).count();
    }
}
