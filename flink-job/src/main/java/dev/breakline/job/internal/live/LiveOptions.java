package dev.breakline.job.internal.live;

import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.Topology;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.kafka.FlashSink;
import dev.breakline.job.internal.kafka.ResultSink;
import dev.breakline.job.internal.kafka.TickSource;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.feeds.FeedTopic;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the job runs from Kafka to Kafka, embedded or on a cluster. None of this changes its results. */
public final class LiveOptions {
    /** The most that a broker allows by default. */
    private static final Duration DEFAULT_TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(
            names = "--delivery",
            paramLabel = "GUARANTEE",
            description = "exactly-once (default) shows results at each checkpoint; at-least-once shows them at once,"
                    + " and again after a crash.")
    private Delivery delivery = Delivery.EXACTLY_ONCE;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "The time between checkpoints. Default: 5s, or 30s for at-least-once.")
    private @Nullable Duration checkpointEvery;

    @Option(
            names = "--transaction-timeout",
            paramLabel = "DURATION",
            converter = Durations.class,
            description =
                    "The longest outage that uncommitted results survive. Default: 15m; 7d on the embedded broker.")
    private @Nullable Duration transactionTimeout;

    @Option(names = "--parallelism", paramLabel = "TASKS", description = "Default: 1, or the cluster's.")
    private @Nullable Integer parallelism;

    @Option(
            names = "--state-backend",
            paramLabel = "BACKEND",
            description = "Where state is kept: ${COMPLETION-CANDIDATES}. Default: heap, or the cluster's.")
    private @Nullable Backend backend;

    @Option(
            names = "--flink-property",
            paramLabel = "KEY=VALUE",
            description = "A Flink setting; it has the last word.")
    private Map<String, String> flinkProperties = new LinkedHashMap<>();

    /** Sets the transaction timeout unless the user has. */
    public void defaultTransactionTimeout(Duration timeout) {
        transactionTimeout = Objects.requireNonNullElse(transactionTimeout, timeout);
    }

    /** For a process that is about to feed the ticks topic: the job reads that too, and its end is where it is now. */
    public void includeOwnFeed() {
        input.includeOwnFeed();
    }

    public Configuration configuration() {
        return configuration(new Configuration());
    }

    /** The same with settings of the caller's, which only the user's options override. */
    public Configuration configuration(Configuration extras) {
        Duration interval = checkpointInterval();
        if (interval.toMillis() < 100) {
            throw new UsageException("--checkpoint-every must be at least 100ms");
        }
        Configuration flink = Topology.configuration()
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, interval)
                // A slow checkpoint must leave time for ticks.
                .set(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS, interval.dividedBy(2))
                .set(
                        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION)
                // Flink's few kilobytes make a large checkpoint cost twice the processor time.
                .set(CheckpointingOptions.FS_WRITE_BUFFER_SIZE, 1 << 20)
                .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
                .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF, Duration.ofSeconds(20))
                .set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(20));
        flink.addAll(extras);
        if (parallelism != null) {
            flink.set(CoreOptions.DEFAULT_PARALLELISM, Topology.checkParallelism(parallelism));
        }
        if (backend != null) {
            flink.set(StateBackendOptions.STATE_BACKEND, backend == Backend.HEAP ? "hashmap" : "rocksdb");
            flink.set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, backend == Backend.ROCKSDB);
        }
        flinkProperties.forEach(flink::setString);
        return flink;
    }

    /** Creates the topics that are absent and adds the job to the environment. */
    public void build(StreamExecutionEnvironment flink, Connection connection, JobSettings settings) {
        // Both refuse wrong usage, which should not have to wait for Kafka.
        TickSource source = source(connection);
        Duration timeout = checkedTransactionTimeout();
        Sink<SpecificRecord> sink;
        Sink<SpecificRecord> flashSink;
        try (var topics = new Topics(connection)) {
            topics.create(input.topics(connection));
            topics.create(connection.outputTopics());
            topics.create(settings.baskets().hasMarket() ? connection.marketTopics() : List.of());
            sink = new ResultSink(connection, topics, DeliveryGuarantee.valueOf(delivery.name()), timeout);
            flashSink = FlashSink.ifAllowed(connection, topics);
            if (FeedTopic.createIfAllowed(connection, topics)) {
                source = input.source(connection, List.of(FeedTopic.of(connection)));
            }
        }
        Topology.build(flink, source, sink, flashSink, settings);
    }

    /** The ticks alone. */
    public TickSource source(Connection connection) {
        return input.source(connection, List.of());
    }

    private Duration checkedTransactionTimeout() {
        Duration timeout = Objects.requireNonNullElse(transactionTimeout, DEFAULT_TRANSACTION_TIMEOUT);
        if (timeout.compareTo(checkpointInterval().multipliedBy(2)) < 0 || timeout.toMillis() > Integer.MAX_VALUE) {
            throw new UsageException("--transaction-timeout must be from twice --checkpoint-every to 24d");
        }
        return timeout;
    }

    // A checkpoint holds up ticks for a moment, which is worth it often only where results wait for it.
    private Duration checkpointInterval() {
        return Objects.requireNonNullElse(
                checkpointEvery, Duration.ofSeconds(delivery == Delivery.EXACTLY_ONCE ? 5 : 30));
    }

    private enum Delivery {
        EXACTLY_ONCE,
        AT_LEAST_ONCE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private enum Backend {
        HEAP,
        ROCKSDB;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
