package dev.breakline.web.internal.monitor;

import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/** How many records were rejected for each reason, and the latest few of each. */
final class RejectLog {
    private static final int EXAMPLES_EACH = 10;
    private static final Comparator<Reject> OLDEST_FIRST = Comparator.comparing(Reject::getRejectedAt);

    private final Map<RejectReason, Long> counts = new EnumMap<>(RejectReason.class);
    private final Map<RejectReason, Queue<Reject>> examples = new EnumMap<>(RejectReason.class);

    synchronized void add(Reject reject) {
        counts.merge(reject.getReason(), 1L, Long::sum);
        Queue<Reject> latest =
                examples.computeIfAbsent(reject.getReason(), reason -> new PriorityQueue<>(OLDEST_FIRST));
        latest.add(reject);
        if (latest.size() > EXAMPLES_EACH) {
            latest.remove();
        }
    }

    synchronized Map<RejectReason, Long> counts() {
        return new EnumMap<>(counts);
    }

    /** Newest first. */
    synchronized List<Reject> latest() {
        List<Reject> all = new ArrayList<>();
        examples.values().forEach(all::addAll);
        all.sort(OLDEST_FIRST.reversed());
        return all;
    }
}
