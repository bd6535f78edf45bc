package dev.breakline.alerts.internal.event;

import dev.breakline.topics.internal.ResultKind;
import java.util.Set;
import java.util.stream.Collectors;

/** The results that people can be told of, in the order in which those of one moment are read. */
public enum EventKind {
    FLASHES(ResultKind.FLASHES),
    MOVES(ResultKind.MOVES),
    BREAKS(ResultKind.BREAKS),
    TURNS(ResultKind.TURNS);

    private final ResultKind result;

    EventKind(ResultKind result) {
        this.result = result;
    }

    /** "breaks, flashes and moves". */
    public static String spell(Set<EventKind> kinds) {
        String listed = kinds.stream().map(EventKind::toString).sorted().collect(Collectors.joining(", "));
        return kinds.isEmpty() ? "notices" : listed.replaceFirst(", (\\w+)$", " and $1");
    }

    public ResultKind result() {
        return result;
    }

    /** The name in options, topics and JSON. */
    @Override
    public String toString() {
        return result.toString();
    }
}
