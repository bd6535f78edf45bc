package dev.breakline.job.internal.kafka;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.topics.internal.Connection;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Proves, by asking the broker for its end offsets, up to what wall-clock time everything sent to a reader's partitions
 * has been read. That time stands still while the job is behind, the broker is away or a producer's transaction is
 * open, so none of them looks like a silent market.
 */
final class BacklogProbe implements AutoCloseable {
    /** How soon the source must notice a new partition. */
    static final Duration DISCOVERY = Duration.ofSeconds(3);

    private static final Logger LOG = LoggerFactory.getLogger(BacklogProbe.class);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration SURVEY_PATIENCE = Duration.ofSeconds(10);
    /** After a start, an outage or a new partition, the watermark waits this long for producers to reconnect. */
    private static final long SETTLE_MILLIS = 8_000;

    /** A survey that is later than this was held up by an outage or a sleep. */
    private static final Duration HICCUP = Duration.ofMillis(2_500);

    private static final int MOST_UNREAD = 64;

    private final Connection connection;
    private final Duration period;
    private final Runnable onNews;
    private final Thread thread = new Thread(this::run, "breakline-backlog-probe");
    private final Semaphore newBookmarks = new Semaphore(0);
    private final Map<TopicPartition, Bookmark> bookmarks = new ConcurrentHashMap<>();
    private final Map<TopicPartition, Long> lastPositions = new HashMap<>();
    /** The surveys whose ends the reader has yet to reach, oldest first. */
    private final Deque<Survey> unread = new ArrayDeque<>();

    private volatile Survey latest = new Survey(0, Set.of(), Map.of(), 0);
    private volatile long readThrough = System.currentTimeMillis();
    private volatile long succeededAt = readThrough;
    private volatile long watermark = Long.MIN_VALUE;
    private long steadySince;
    private boolean failing;

    /** {@code onNews} runs on the probe's thread when the survey or the watermark may have changed. */
    BacklogProbe(Connection connection, Duration period, Runnable onNews) {
        this.period = period;
        this.connection = connection;
        this.onNews = onNews;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    void watch(TopicPartition partition, Bookmark bookmark) {
        bookmarks.put(partition, bookmark);
        newBookmarks.release();
    }

    Survey latest() {
        return latest;
    }

    /** Everything sent before this time has been read, and the feed was steady. */
    long watermark() {
        return watermark;
    }

    /** The age of the oldest message that may be unread. */
    double lagSeconds() {
        return (System.currentTimeMillis() - readThrough) / 1e3;
    }

    /** How long ago the probe last worked. */
    double ageSeconds() {
        return (System.currentTimeMillis() - succeededAt) / 1e3;
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join(PATIENCE.toMillis());
    }

    private void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                attempt(this::connectAndProbe);
            }
        } catch (InterruptedException | InterruptException closing) {
            LOG.debug("The backlog probe stops");
        }
    }

    private void connectAndProbe() throws InterruptedException {
        Admin admin = connection.openAdmin(SURVEY_PATIENCE);
        try (KafkaConsumer<byte[], byte[]> kafka = connection.openConsumer(Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none",
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "50",
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, "16384"))) {
            while (!Thread.currentThread().isInterrupted()) {
                attempt(() -> {
                    Survey survey = Survey.take(admin, Set.copyOf(bookmarks.keySet()));
                    survey.asked()
                            .forEach(partition -> bookmarkOf(partition)
                                    .inspect(kafka, survey.extents().get(partition)));
                    note(survey);
                    advance(kafka);
                });
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Outlives any failure, of which it reports the first in a row, and then waits a period. */
    private void attempt(Question step) throws InterruptedException {
        try {
            step.run();
        } catch (InterruptException closing) {
            throw closing;
        } catch (ExecutionException | RuntimeException e) {
            if (!failing) {
                LOG.warn("Kafka does not say how far the ticks reach, so open bars wait: {}", Causes.describe(e));
            }
            failing = true;
        }
        if (newBookmarks.tryAcquire(period.toMillis(), TimeUnit.MILLISECONDS)) {
            newBookmarks.drainPermits();
        }
    }

    private void note(Survey survey) {
        boolean rearranged = !survey.hasLayoutOf(latest);
        if (rearranged) {
            unread.clear();
        }
        if (rearranged
                || failing
                || survey.time() - latest.time() > period.plus(HICCUP).toMillis()) {
            steadySince = System.currentTimeMillis();
        }
        if (unread.size() == MOST_UNREAD) {
            unread.removeLast();
        }
        unread.addLast(survey);
        latest = survey;
        onNews.run();
    }

    private void advance(KafkaConsumer<byte[], byte[]> kafka) {
        while (!unread.isEmpty() && isRead(kafka, unread.getFirst())) {
            readThrough = unread.removeFirst().time();
        }
        bookmarks.forEach((partition, bookmark) -> lastPositions.put(partition, bookmark.next()));
        succeededAt = System.currentTimeMillis();
        failing = false;
        if (readThrough - steadySince >= SETTLE_MILLIS) {
            watermark = readThrough;
            onNews.run();
        }
    }

    private boolean isRead(KafkaConsumer<byte[], byte[]> kafka, Survey survey) {
        for (Map.Entry<TopicPartition, Survey.Extent> extent : survey.extents().entrySet()) {
            TopicPartition partition = extent.getKey();
            long position = bookmarkOf(partition).next();
            long end = extent.getValue().end();
            boolean resting = lastPositions.getOrDefault(partition, Long.MIN_VALUE) == position;
            if (position < end && !(resting && holdsNothing(kafka, partition, position, end))) {
                return false;
            }
        }
        return true;
    }

    // Transaction markers, aborted messages and deleted ones take offsets that no reader is ever given.
    private boolean holdsNothing(KafkaConsumer<byte[], byte[]> kafka, TopicPartition partition, long from, long end) {
        // Offsets that retention has deleted are not skipped here, because the bookmark must report them as lost.
        long start = Math.max(
                from, Objects.requireNonNull(latest.extents().get(partition)).oldest());
        kafka.assign(Set.of(partition));
        kafka.seek(partition, start);
        for (int attempt = 0; attempt < 20; attempt++) {
            List<ConsumerRecord<byte[], byte[]>> messages =
                    kafka.poll(Duration.ofMillis(20)).records(partition);
            long next = messages.isEmpty()
                    ? kafka.position(partition, PATIENCE)
                    : messages.get(0).offset();
            if (next >= end) {
                bookmarkOf(partition).passEmpty(start, Math.max(start, end));
                return true;
            }
            if (!messages.isEmpty()) {
                break;
            }
        }
        return false;
    }

    private Bookmark bookmarkOf(TopicPartition partition) {
        return Objects.requireNonNull(bookmarks.get(partition));
    }

    private interface Question {
        void run() throws ExecutionException, InterruptedException;
    }
}
