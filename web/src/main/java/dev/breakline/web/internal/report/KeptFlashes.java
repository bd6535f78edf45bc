package dev.breakline.web.internal.report;

import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A report's flashes with their verdicts: the first so many, and the first of each break that it lists. */
final class KeptFlashes {
    final Map<FlashStatus, Long> counts = new EnumMap<>(FlashStatus.class);
    private final Set<String> unflashedBreaks;
    private final Map<String, Flash> open = new LinkedHashMap<>();
    private final List<Flash> settled = new ArrayList<>();
    private int room;

    /** It keeps and changes the given set. */
    KeptFlashes(Set<String> listedBreaks, int room) {
        unflashedBreaks = listedBreaks;
        this.room = room;
    }

    void add(Flash flash) {
        counts.merge(flash.getStatus(), 1L, Long::sum);
        if (flash.getStatus() == FlashStatus.RAISED) {
            open.put(flash.getId(), flash);
            return;
        }
        Flash raised = open.remove(flash.getId());
        if (raised != null && (unflashedBreaks.remove(flash.getBreakId()) || room-- > 0)) {
            settled.addAll(List.of(raised, flash));
        }
    }

    List<Flash> records() {
        return Stream.concat(settled.stream(), open.values().stream().limit(Math.max(0, room)))
                .toList();
    }
}
