package dev.breakline.web.internal.monitor;

import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.ResultReader;
import dev.breakline.topics.internal.feeds.FeedBoard;
import dev.breakline.web.internal.monitor.ProgressMeter.Progress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Keeps a market filled from the output topics, and measures the job's progress, on a thread each. */
public final class KafkaWatcher implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration MEASURE_EVERY = Duration.ofSeconds(1);

    private final Market market;
    private final ResultReader reader;
    private final TickOffsets offsets;
    private final FeedBoard feeds;
    private final ProgressMeter meter = new ProgressMeter();
    private final AtomicLong unreadable = new AtomicLong();
    private final Loop reading = new Loop("monitor-results", Duration.ZERO, this::read);
    private final Loop measuring = new Loop("monitor-progress", MEASURE_EVERY, this::measure);
    private volatile Progress progress = Progress.UNKNOWN;
    private volatile @Nullable String silence;

    public KafkaWatcher(Connection connection, Market market, Capacity capacity) {
        this.market = market;
        List<ResultKind> kinds = ResultReader.permitted(connection);
        reader = new ResultReader(connection, kinds, true, what -> unreadable.incrementAndGet());
        for (ResultKind kind : kinds) {
            reader.skipToLast(connection.topic(kind), capacity.refill(kind));
        }
        offsets = new TickOffsets(connection);
        feeds = FeedBoard.follow(connection);
    }

    public void start() {
        reading.start();
        measuring.start();
    }

    Health health() {
        String failure = reading.failure();
        String problem = failure == null ? silence : "The results cannot be read: " + failure;
        return new Health(
                market.status(),
                progress,
                market.rejects.counts(),
                unreadable.get(),
                problem,
                feeds.down(Instant.now(), FeedBoard.NEWS_AFTER));
    }

    @Override
    public void close() {
        reading.close();
        measuring.close();
        feeds.close();
        offsets.close();
        reader.close();
    }

    private void read() throws InterruptedException {
        if (reader.caughtUp()) {
            market.refilled();
        }
        reader.poll(POLL).forEach(market::add);
    }

    private void measure() throws InterruptedException {
        try {
            ProgressMeter.Offsets read = offsets.read();
            progress = meter.update(System.nanoTime() / 1e9, read);
            silence = null;
        } catch (ExecutionException e) {
            progress = Progress.UNKNOWN;
            // A consumer that has lost its broker says nothing, so this is how we learn of it. Any other
            // failure, such as no right to see the ticks topic, leaves the results up to date.
            silence = e.getCause() instanceof TimeoutException ? "Kafka does not answer" : null;
        }
    }
}
