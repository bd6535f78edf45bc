package dev.breakline.topics.internal.feeds;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The topic of {@link FeedStatus}es: JSON whatever the other topics' formats, keyed by symbol, and compacted. */
public final class FeedTopic {
    private static final JsonMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private FeedTopic() {}

    public static String of(Connection connection) {
        return connection.prefix() + ".feed-status";
    }

    /** Creates it if it is absent, and says whether it is there. */
    public static boolean createIfAllowed(Connection connection, Topics topics) {
        return Topics.allowed(() -> create(connection, topics));
    }

    static void create(Connection connection, Topics topics) {
        topics.createCompacted(of(connection));
    }

    /** Empty for a message that is no status. */
    public static Optional<FeedStatus> read(ConsumerRecord<byte[], byte[]> message) {
        try {
            FeedStatus status = message.value() == null ? null : JSON.readValue(message.value(), FeedStatus.class);
            return Optional.ofNullable(status).filter(FeedTopic::isWhole);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    static ProducerRecord<byte[], byte[]> message(Connection connection, FeedStatus status) {
        try {
            byte[] key = status.symbol().getBytes(StandardCharsets.UTF_8);
            return new ProducerRecord<>(of(connection), key, JSON.writeValueAsBytes(status));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    // Jackson leaves an absent field null, whatever its type says.
    private static boolean isWhole(FeedStatus status) {
        FeedStatus.Outage outage = status.outage();
        return Stream.of(status.symbol(), status.feeder(), status.history(), outage == null ? "" : outage.cause())
                .allMatch(Objects::nonNull);
    }
}
