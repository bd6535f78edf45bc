package dev.breakline.topics.internal.feeds;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.tick.FeedOutlet;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.topics.internal.TopicReader;
import dev.breakline.topics.internal.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Takes a live feed to Kafka. Each tick carries the feed's place in a header, so that whatever a crash leaves on the
 * topic also says where to resume, and no transaction is needed.
 */
public final class FeedWriter implements FeedOutlet, AutoCloseable {
    private static final String PLACE_HEADER = "breakline.place";
    private static final Pattern PLACE = Pattern.compile("(\\d{1,18}) (-?\\d{1,18})");
    /** A broker may stamp messages by its own clock. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    private static final Duration POLL = Duration.ofMillis(200);

    private final Connection connection;
    private final @Nullable Thrift thrift;
    private final RecordWriter writer;
    private final Semaphore urgent = new Semaphore(0);
    private final Workers workers = new Workers();

    /**
     * How to make do with few requests and few writes to disk.
     *
     * @param isUrgent picks the ticks that go at once, with all before them. The rest wait for the next statuses
     * @param syncTicks is for a broker that acknowledges ticks before they are safe, since no status may outlast them
     */
    public record Thrift(Predicate<Tick> isUrgent, Runnable syncTicks) {}

    /** Sends every tick at once. */
    public FeedWriter(Connection connection) {
        this(connection, null);
    }

    public FeedWriter(Connection connection, @Nullable Thrift thrift) {
        this.connection = connection;
        this.thrift = thrift;
        try (var topics = new Topics(connection)) {
            topics.create(List.of(connection.ticksTopic()));
            FeedTopic.create(connection, topics);
        }
        // Retries never end. If one batch timed out and the next went through, a restart would resume after the lost
        // ticks.
        String forever = String.valueOf(Integer.MAX_VALUE);
        Map<String, String> settings = new HashMap<>(Map.of(
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, forever, ProducerConfig.MAX_BLOCK_MS_CONFIG, forever));
        if (thrift != null) {
            settings.put(ProducerConfig.LINGER_MS_CONFIG, String.valueOf(FeedStatus.PULSE.toMillis()));
            settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip");
        }
        writer = new RecordWriter(connection, settings);
        if (thrift != null) {
            workers.start("feed-urgent", this::hurry);
        }
    }

    @Override
    public Map<String, FeedStatus> recall(Set<String> symbols) throws InterruptedException {
        Map<String, FeedStatus> statuses = storedStatuses();
        requireNoOtherFeed(statuses, symbols);
        OptionalLong oldest = statuses.values().stream()
                .filter(status -> symbols.contains(status.symbol()))
                .mapToLong(FeedStatus::time)
                .min();
        if (oldest.isPresent()) {
            lastTicks(symbols, Micros.toInstant(oldest.getAsLong()).minus(CLOCK_SKEW))
                    .forEach((symbol, tick) -> placeOf(tick)
                            .ifPresent(place ->
                                    statuses.computeIfPresent(symbol, (key, status) -> status.resumingAt(place))));
        }
        return statuses;
    }

    @Override
    public synchronized void send(Tick tick, FeedPlace place) {
        ProducerRecord<byte[], byte[]> message = writer.address(tick);
        message.headers().add(PLACE_HEADER, (place.time() + " " + place.tradeId()).getBytes(StandardCharsets.UTF_8));
        writer.send(message);
        if (thrift != null && thrift.isUrgent().test(tick)) {
            urgent.release();
        }
    }

    // Not under the lock of send, so that no tick waits for these acknowledgements.
    @Override
    public void report(List<FeedStatus> statuses) {
        writer.flush();
        if (thrift != null) {
            thrift.syncTicks().run();
        }
        statuses.forEach(status -> writer.send(FeedTopic.message(connection, status)));
        writer.flush();
    }

    /** What Kafka has not taken by now, the next start fetches again. */
    @Override
    public void close() {
        workers.close();
        writer.abandon();
    }

    // On a thread of its own, because a flush waits for the broker, and every candle of a download is urgent.
    private void hurry() throws InterruptedException {
        while (true) {
            urgent.acquire();
            urgent.drainPermits();
            writer.flush();
        }
    }

    private Map<String, FeedStatus> storedStatuses() throws InterruptedException {
        Map<String, FeedStatus> statuses = new HashMap<>();
        try (var reader = new TopicReader(connection, List.of(FeedTopic.of(connection)), true)) {
            while (!reader.caughtUp()) {
                reader.poll(POLL)
                        .forEach(message ->
                                FeedTopic.read(message).ifPresent(status -> statuses.put(status.symbol(), status)));
            }
        } catch (AuthorizationException e) {
            throw new FailureException(
                    "a feed needs the right to read " + FeedTopic.of(connection) + ", where it keeps its place");
        }
        return statuses;
    }

    // Two feeds of one symbol would double its volume.
    private void requireNoOtherFeed(Map<String, FeedStatus> statuses, Set<String> symbols) throws InterruptedException {
        Duration wait = FeedStatus.PULSE.multipliedBy(2);
        long recent = Micros.of(Instant.now().minus(wait));
        List<FeedStatus> fresh = statuses.values().stream()
                .filter(status -> symbols.contains(status.symbol()) && status.time() > recent)
                .toList();
        if (fresh.isEmpty()) {
            return;
        }
        Thread.sleep(wait.toMillis());
        Map<String, FeedStatus> later = storedStatuses();
        for (FeedStatus status : fresh) {
            if (!status.equals(later.get(status.symbol()))) {
                throw new FailureException("another 'breakline " + Printable.of(status.feeder()) + "' is sending "
                        + status.symbol() + " to " + connection + "; stop it, or choose another --topic-prefix");
            }
        }
    }

    /** The last tick that a feed sent of each symbol since the time. */
    private Map<String, ConsumerRecord<byte[], byte[]>> lastTicks(Set<String> symbols, Instant since)
            throws InterruptedException {
        Map<String, ConsumerRecord<byte[], byte[]>> last = new HashMap<>();
        try (var reader = new TopicReader(connection, List.of(connection.ticksTopic()), false)) {
            reader.goBackTo(since);
            while (!reader.caughtUp()) {
                for (ConsumerRecord<byte[], byte[]> tick : reader.poll(POLL)) {
                    String symbol = tick.key() == null ? "" : new String(tick.key(), StandardCharsets.UTF_8);
                    if (symbols.contains(symbol) && tick.headers().lastHeader(PLACE_HEADER) != null) {
                        last.merge(symbol, tick, FeedWriter::later);
                    }
                }
            }
        }
        return last;
    }

    // A symbol moves to another partition when partitions are added.
    private static ConsumerRecord<byte[], byte[]> later(
            ConsumerRecord<byte[], byte[]> kept, ConsumerRecord<byte[], byte[]> next) {
        return next.partition() == kept.partition() || next.timestamp() > kept.timestamp() ? next : kept;
    }

    /** How far its feed had come with this message, if an exchange's feed sent it. */
    public static Optional<FeedPlace> placeOf(ConsumerRecord<byte[], byte[]> tick) {
        return Optional.ofNullable(tick.headers().lastHeader(PLACE_HEADER))
                .map(Header::value)
                .map(value -> PLACE.matcher(new String(value, StandardCharsets.UTF_8)))
                .filter(Matcher::matches)
                .map(parts -> new FeedPlace(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2))));
    }
}
