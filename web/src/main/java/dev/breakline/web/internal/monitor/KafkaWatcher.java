package dev.breakline.web.internal.monitor;

import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultDecoder;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.TopicFollower;
import dev.breakline.topics.internal.feeds.FeedBoard;
import dev.breakline.web.internal.monitor.ProgressMeter.Progress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Keeps a market filled from the output topics, and measures the job's progress, on a thread each. */
public final class KafkaWatcher implements AutoCloseable {
    private static final Duration MEASURE_EVERY = Duration.ofSeconds(1);

    /** How much longer it waits while nobody asks. */
    private static final Duration UNSEEN_PAUSE = Duration.ofSeconds(14);

    private final Market market;
    private final Problems problems;
    private final TickOffsets offsets;
    private final FeedBoard feeds;
    private final TopicFollower results;
    private final ProgressMeter meter = new ProgressMeter();
    private final AtomicLong unreadable = new AtomicLong();
    private final Semaphore looks = new Semaphore(0);
    private final Workers measuring = new Workers();
    private volatile Progress progress = Progress.UNKNOWN;
    private volatile @Nullable String silence;

    /** Starts at once. */
    public KafkaWatcher(Connection connection, Market market, Capacity capacity, Problems problems) {
        this.market = market;
        this.problems = problems;
        offsets = new TickOffsets(connection);
        feeds = FeedBoard.follow(connection, problems);
        Map<String, Long> backlog = Stream.of(ResultKind.values())
                .collect(Collectors.toMap(connection::topic, kind -> (long) capacity.refill(kind)));
        results = new TopicFollower(
                connection, new TopicFollower.Subscription("results", backlog), new Filler(connection), problems);
        measuring.start("monitor-progress", () -> {
            while (true) {
                measure();
                Thread.sleep(MEASURE_EVERY.toMillis());
                if (looks.tryAcquire(UNSEEN_PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                    looks.drainPermits();
                }
            }
        });
    }

    Health health() {
        looks.release();
        String failure = results.failure();
        return new Health(
                market.status(),
                progress,
                market.rejects.counts(),
                unreadable.get(),
                failure == null ? silence : "The results cannot be read: " + failure,
                problems.current(),
                feeds.down(Instant.now(), FeedBoard.NEWS_AFTER));
    }

    @Override
    public void close() {
        try (results;
                feeds;
                offsets) {
            measuring.close();
        }
    }

    private void measure() throws InterruptedException {
        try {
            ProgressMeter.Offsets read = offsets.read();
            progress = meter.update(System.nanoTime() / 1e9, read);
            silence = null;
        } catch (ExecutionException | RuntimeException e) {
            progress = Progress.UNKNOWN;
            // A consumer that has lost its broker reports nothing, so a timeout here is how the monitor learns of it.
            // Any other failure, such as no right to see the ticks topic, does not make the results out of date.
            silence = e.getCause() instanceof TimeoutException ? "Kafka does not answer" : null;
        }
    }

    private final class Filler implements TopicFollower.Listener {
        private final ResultDecoder decoder;

        Filler(Connection connection) {
            decoder = new ResultDecoder(connection, List.of(ResultKind.values()));
        }

        @Override
        public void accept(List<ConsumerRecord<byte[], byte[]>> messages) {
            decoder.decode(messages, why -> unreadable.incrementAndGet()).forEach(market::add);
        }

        @Override
        public void filled() {
            market.refilled();
        }
    }
}
