package dev.breakline.topics.internal;

import dev.breakline.core.internal.common.Backoff;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;

/**
 * Hands the messages of some topics to a listener, on a thread of its own, until it is closed. After any failure it
 * waits and goes on from where it was, and a failure that lasts is one of the process's {@link Problems}. A topic that
 * the job can do without is left out if Kafka's rights, given for an earlier release, do not name it.
 */
public final class TopicFollower implements AutoCloseable {
    /** A backlog of everything that the topic holds. */
    public static final long ALL = Long.MAX_VALUE;

    private static final Duration POLL = Duration.ofSeconds(2);
    private static final Backoff RETRY = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(10));
    private static final int LASTING_FAILURES = 3;

    private final Connection connection;
    private final Subscription subscription;
    private final Listener listener;
    private final Problems problems;
    private final Workers workers = new Workers();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final Queue<CountDownLatch> asked = new ConcurrentLinkedQueue<>();
    private final List<CountDownLatch> waiting = new ArrayList<>();
    private volatile @Nullable String failure;
    private volatile @Nullable TopicReader reading;
    private volatile boolean filled;
    private int failures;

    /**
     * What to follow.
     *
     * @param name what the messages are, such as "bars"
     * @param backlog for each topic, about how many of its last messages to begin with
     * @param settings further properties of the consumer
     */
    public record Subscription(String name, Map<String, Long> backlog, Map<String, String> settings) {
        public Subscription(String name, Map<String, Long> backlog) {
            this(name, backlog, Map.of());
        }
    }

    /** Called on the follower's thread. */
    public interface Listener {
        void accept(List<ConsumerRecord<byte[], byte[]>> messages);

        /** The backlog has been handed over. */
        default void filled() {}
    }

    /** Starts at once. */
    public TopicFollower(Connection connection, Subscription subscription, Listener listener, Problems problems) {
        this.connection = connection;
        this.subscription = subscription;
        this.listener = listener;
        this.problems = problems;
        workers.start("follow-" + subscription.name, this::keepFollowing);
    }

    /** Waits until the listener has all that the topics hold now, the failure has lasted, or the patience is spent. */
    public void catchUp(Duration patience) throws InterruptedException {
        if (failure == null) {
            var done = new CountDownLatch(1);
            asked.add(done);
            Optional.ofNullable(reading).ifPresent(TopicReader::wake);
            done.await(patience.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** Whether the backlog has been handed over. */
    public boolean isFilled() {
        return filled;
    }

    /** The cause of a failure that lasts, if there is one. */
    public @Nullable String failure() {
        return failure;
    }

    @Override
    public void close() {
        workers.close();
    }

    private void keepFollowing() throws InterruptedException {
        while (true) {
            takeAsked();
            try (var reader =
                    new TopicReader(connection, permitted(), true, connection.longFetchWait(), subscription.settings)) {
                follow(reader);
            } catch (WakeupException askedToCatchUp) {
                // A new reader notes the ends at once. This one would have to wait for its fetch.
            } catch (InterruptException closed) {
                return;
            } catch (RuntimeException e) {
                if (++failures >= LASTING_FAILURES) {
                    failure = Causes.describe(e);
                    problems.report(
                            problem(), "The " + subscription.name + " cannot be read: " + failure + ". Still trying.");
                    takeAsked();
                    release();
                }
                Thread.sleep(RETRY.after(failures).toMillis());
            }
        }
    }

    private void follow(TopicReader reader) throws InterruptedException {
        if (positions.isEmpty() && !filled) {
            subscription.backlog.forEach(reader::skipToLast);
        }
        reader.resumeAt(positions);
        positions.putAll(reader.positions());
        reading = reader;
        while (true) {
            if (reader.caughtUp()) {
                if (!filled) {
                    listener.filled();
                    filled = true;
                }
                release();
            }
            if (!asked.isEmpty()) {
                return;
            }
            List<ConsumerRecord<byte[], byte[]>> messages = reader.poll(POLL);
            messages.forEach(message ->
                    positions.put(new TopicPartition(message.topic(), message.partition()), message.offset() + 1));
            listener.accept(messages);
            failures = 0;
            if (failure != null) {
                failure = null;
                problems.clear(problem());
            }
        }
    }

    private void takeAsked() {
        while (!asked.isEmpty()) {
            waiting.add(asked.remove());
        }
    }

    private void release() {
        waiting.forEach(CountDownLatch::countDown);
        waiting.clear();
    }

    private List<String> permitted() {
        return connection.permitted(subscription.backlog.keySet());
    }

    private String problem() {
        return "reading the " + subscription.name;
    }
}
