package dev.breakline.alerts.internal.select;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.SymbolPattern;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Severity;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose which events are worth a message. */
public final class EventFilter {

    private static final double DAY_SECONDS = 86_400;

    @Option(
            names = "--send",
            paramLabel = "WHAT",
            split = ",",
            description = "Any of ${COMPLETION-CANDIDATES}. Default: watch sends a chat moves, flashes and turns of"
                    + " reversion, and a program breaks and flashes; alert sends breaks.")
    private List<EventKind> send = new ArrayList<>();

    @Option(
            names = "--flashes",
            negatable = true,
            description = "Add flashes to what is sent, or leave them out. Each goes at once, and then its verdict.")
    private @Nullable Boolean flashes;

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
            description = "The kinds of break to send: ${COMPLETION-CANDIDATES}. Default: all. A flash counts as a jump"
                    + " or a spike.")
    private List<Kind> breakKinds = new ArrayList<>();

    @Option(
            names = "--only-turns",
            paramLabel = "KIND",
            split = ",",
            description = "The kinds of turn to send: TREND, REVERSION. Default: both, if --send names turns.")
    private List<TurnKind> turnKinds = new ArrayList<>();

    @Option(
            names = "--min-severity",
            paramLabel = "SEVERITY",
            description = "The mildest to send: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private Severity mildest = Severity.NOTICE;

    @Option(
            names = "--rarer-than",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Send only the moves that a symbol makes less often than once in this time, such as 1w.")
    private Duration rarerThan = Duration.ZERO;

    /** What a route sends, given whether its command is {@code watch} and its receiver a chat. */
    public Set<EventKind> kinds(boolean inWatch, boolean toChat) {
        Set<EventKind> kinds = EnumSet.noneOf(EventKind.class);
        if (!send.isEmpty()) {
            kinds.addAll(send);
        } else if (inWatch && toChat && breakKinds.isEmpty()) {
            kinds.addAll(List.of(EventKind.FLASHES, EventKind.MOVES, EventKind.TURNS));
        } else {
            kinds.addAll(inWatch ? List.of(EventKind.FLASHES, EventKind.BREAKS) : List.of(EventKind.BREAKS));
        }
        if (Boolean.TRUE.equals(flashes)) {
            kinds.add(EventKind.FLASHES);
        } else if (flashes != null) {
            kinds.remove(EventKind.FLASHES);
        }
        return kinds;
    }

    public boolean wantsSymbol(String symbol) {
        return (only.isEmpty() || matches(only, symbol)) && !matches(except, symbol);
    }

    boolean wants(Event event) {
        return wantsSymbol(event.symbol()) && event.severity().compareTo(mildest) >= 0 && wantsKind(event.record());
    }

    boolean isRareEnough(double onceInDays) {
        return onceInDays >= rarerThan.toSeconds() / DAY_SECONDS;
    }

    private boolean wantsKind(SpecificRecord record) {
        if (record instanceof Move move) {
            return isRareEnough(move.getOnceInDays());
        }
        if (record instanceof Turn turn) {
            return turnKinds.isEmpty()
                    ? !send.isEmpty() || turn.getKind() == TurnKind.REVERSION
                    : turnKinds.contains(turn.getKind());
        }
        List<Kind> possible = record instanceof Break found ? List.of(found.getKind()) : List.of(Kind.JUMP, Kind.SPIKE);
        return breakKinds.isEmpty() || !Collections.disjoint(breakKinds, possible);
    }

    private static boolean matches(List<String> patterns, String symbol) {
        return patterns.stream().anyMatch(glob -> new SymbolPattern(glob.strip()).matches(symbol));
    }
}
