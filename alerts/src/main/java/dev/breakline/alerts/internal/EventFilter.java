package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.words.FlashWords;
import dev.breakline.core.internal.common.SymbolPattern;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Severity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose which events are worth a message. */
final class EventFilter {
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
            description =
                    "The kinds to send: ${COMPLETION-CANDIDATES}. Default: all. A flash counts as a jump or a spike.")
    private List<Kind> kinds = new ArrayList<>();

    @Option(
            names = "--min-severity",
            paramLabel = "SEVERITY",
            description = "The mildest to send: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private Severity mildest = Severity.NOTICE;

    boolean wants(Break found) {
        return wants(found.getSymbol(), List.of(found.getKind()), found.getSeverity());
    }

    boolean wants(Flash flash) {
        return wants(flash.getSymbol(), List.of(Kind.JUMP, Kind.SPIKE), FlashWords.severity(flash));
    }

    boolean wantsSymbol(String symbol) {
        return (only.isEmpty() || matches(only, symbol)) && !matches(except, symbol);
    }

    private boolean wants(String symbol, List<Kind> possible, Severity severity) {
        return wantsSymbol(symbol)
                && (kinds.isEmpty() || !Collections.disjoint(kinds, possible))
                && severity.compareTo(mildest) >= 0;
    }

    private static boolean matches(List<String> patterns, String symbol) {
        return patterns.stream().anyMatch(glob -> new SymbolPattern(glob.strip()).matches(symbol));
    }
}
