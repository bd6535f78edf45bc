package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.option.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** A file's ticks as CSV, and the notes on it or the words of its refusal. */
record Printed(String ticks, String notes, boolean refused) {
    static Printed from(Path input, String... words) {
        var options = new ReadOptions();
        var csv = new StringBuilder();
        try {
            new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(words);
            String notes =
                    TickReader.read(List.of(input), options, tick -> TickCsv.append(csv, tick, true), reject -> {})
                            .stream()
                            .flatMap(report -> report.notes().stream())
                            .collect(Collectors.joining("\n"));
            return new Printed(csv.toString().replace(",,,\n", "\n"), notes, false);
        } catch (UsageException | CommandLine.ParameterException e) {
            return new Printed("", e.getMessage(), true);
        }
    }
}
