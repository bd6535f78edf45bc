package dev.breakline.alerts.internal;

import dev.breakline.ingest.internal.common.SymbolPattern;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Severity;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose which breaks are worth a message. */
public final class BreakFilter {
    @Option(
            names = "--only-symbols",
            paramLabel = "PATTERN",
            split = ",",
            description = "The symbols to send; * stands for any text and ? for one character. Default: all.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--except-symbols", paramLabel = "PATTERN", split = ",", description = "The symbols to leave out.")
    private List<String> except = new ArrayList<>();

    @Option(
            names = "--only-kinds",
            paramLabel = "KIND",
            split = ",",
            description = "The kinds to send: ${COMPLETION-CANDIDATES}. Default: all.")
    private List<Kind> kinds = new ArrayList<>();

    @Option(
            names = "--min-severity",
            paramLabel = "SEVERITY",
            description = "The mildest to send: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private Severity mildest = Severity.NOTICE;

    public boolean wants(Break found) {
        return (only.isEmpty() || matches(only, found))
                && !matches(except, found)
                && (kinds.isEmpty() || kinds.contains(found.getKind()))
                && found.getSeverity().compareTo(mildest) >= 0;
    }

    private static boolean matches(List<String> patterns, Break found) {
        return patterns.stream().anyMatch(glob -> new SymbolPattern(glob.strip()).matches(found.getSymbol()));
    }
}
