package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.words.Ranking;
import dev.breakline.schemas.Break;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** What one message says: a single break, or a burst of them. */
public record Alert(List<Break> breaks) {
    private static final Comparator<Break> STRONGEST_FIRST = Comparator.comparing(Break::getSeverity)
            .thenComparing(Ranking.WEAKEST_FIRST)
            .reversed();

    public Alert {
        breaks = breaks.stream().sorted(STRONGEST_FIRST).toList();
    }

    boolean isBurst() {
        return breaks.size() > 1;
    }

    Break strongest() {
        return breaks.get(0);
    }

    long symbols() {
        return breaks.stream().map(Break::getSymbol).distinct().count();
    }

    /** The break's own id; for a burst, one that depends only on which breaks it holds. */
    public String id() {
        if (!isBurst()) {
            return strongest().getId();
        }
        String ids = breaks.stream().map(Break::getId).collect(Collectors.joining("\n"));
        return "burst-" + UUID.nameUUIDFromBytes(ids.getBytes(StandardCharsets.UTF_8));
    }

    List<Alert> halves() {
        int middle = breaks.size() / 2;
        return List.of(new Alert(breaks.subList(0, middle)), new Alert(breaks.subList(middle, breaks.size())));
    }
}
