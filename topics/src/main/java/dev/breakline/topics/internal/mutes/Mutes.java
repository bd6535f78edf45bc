package dev.breakline.topics.internal.mutes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.topics.internal.CompactedTopic;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.TopicFollower;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The mutes in the topic {@code PREFIX.mutes}, kept up to date in the background. Any thread may use it. */
public final class Mutes implements AutoCloseable {

    private final CompactedTopic topic;
    private final Map<String, Mute> byKey = new ConcurrentSkipListMap<>();
    private final TopicFollower follower;

    public Mutes(Connection connection, Problems problems) {
        topic = new CompactedTopic(connection, topicOf(connection));
        follower = new TopicFollower(
                connection,
                new TopicFollower.Subscription("mutes", Map.of(topic.topic(), TopicFollower.ALL)),
                messages -> messages.forEach(message -> CompactedTopic.apply(message, this::hear, byKey::remove)),
                problems);
    }

    public static String topicOf(Connection connection) {
        return connection.prefix() + ".mutes";
    }

    /** Waits, at most this long, until it knows what the topic holds now. */
    public void catchUp(Duration patience) throws InterruptedException {
        follower.catchUp(patience);
    }

    /** Those that have not yet ended. */
    public List<Mute> inForce(Instant now) {
        return byKey.values().stream().filter(mute -> mute.until().isAfter(now)).toList();
    }

    /** Starts a mute, or gives a new end to the one of the same pattern and route. */
    public Mute start(String pattern, @Nullable String route, Duration length, Instant now) {
        if (length.isZero()) {
            throw new UsageException("a mute must last longer than 0");
        }
        var mute = new Mute(pattern.strip(), route, now.plus(length).truncatedTo(ChronoUnit.MILLIS));
        topic.write(Map.of(mute.key(), mute.json()));
        byKey.put(mute.key(), mute);
        return mute;
    }

    /** Lifts the mutes of exactly this pattern: that of one route, or with null all of them. Returns those. */
    public List<Mute> end(String pattern, @Nullable String route, Instant now) {
        List<Mute> ended = inForce(now).stream()
                .filter(mute -> mute.pattern().equals(pattern.strip()))
                .filter(mute -> route == null || route.equals(mute.route()))
                .toList();
        for (Mute mute : ended) {
            topic.write(Map.of(mute.key(), JsonNodeFactory.instance.nullNode()));
            byKey.remove(mute.key());
        }
        return ended;
    }

    @Override
    public void close() {
        follower.close();
    }

    private void hear(String key, JsonNode json) {
        Mute.of(json).ifPresent(mute -> byKey.put(key, mute));
    }
}
