package dev.breakline.alerts.internal.route;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.internal.hold.Holds;
import dev.breakline.topics.internal.CompactedTopic;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Topics;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Keeps what one route holds back in the topic {@code PREFIX.held}, so that a restart loses none of it. */
final class HeldStore {

    private final CompactedTopic topic;
    private final String keyPrefix;
    private final RouteLog log;

    HeldStore(Connection connection, String route, RouteLog log) {
        this.log = log;
        topic = new CompactedTopic(connection, connection.prefix() + ".held");
        keyPrefix = route + " ";
    }

    void restore(Holds holds, Instant now) throws InterruptedException {
        topic.read().forEach((key, backlog) -> {
            if (key.startsWith(keyPrefix)) {
                holds.restore(key.substring(keyPrefix.length()), backlog, now);
            }
        });
    }

    /** Once this returns, the offsets of the events that are held may be committed. */
    void save(Holds holds) {
        Map<String, JsonNode> rows = new HashMap<>();
        holds.takeChanges().forEach((name, backlog) -> rows.put(keyPrefix + name, backlog));
        if (!rows.isEmpty() && !Topics.allowed(() -> topic.write(rows))) {
            log.report(
                    "storage", "would lose what it holds back in a restart: Kafka's rights leave out " + topic.topic());
        }
    }
}
