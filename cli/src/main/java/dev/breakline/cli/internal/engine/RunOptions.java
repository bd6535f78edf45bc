package dev.breakline.cli.internal.engine;

import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.internal.kafka.LazyTopic;
import dev.breakline.cli.internal.metrics.MetricsOptions;
import dev.breakline.cli.internal.process.DiskWatch;
import dev.breakline.cli.internal.process.Logs;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.core.internal.common.Ports;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.job.internal.bars.BarOperator;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.mutes.Mutes;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.logging.log4j.Level;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs the live job in its own process. */
public final class RunOptions {
    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "The folder for checkpoints, savepoints and the log. Default: ${DEFAULT-VALUE}.")
    private Path stateDir = Path.of("breakline-state");

    @Option(
            names = "--broker-port",
            paramLabel = "PORT",
            converter = Ports.class,
            description =
                    "The embedded broker's port, when no --bootstrap-servers are given. Default: ${DEFAULT-VALUE}.")
    private int brokerPort = KafkaOptions.DEFAULT_PORT;

    @Mixin
    public final JobOptions job = new JobOptions();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private final LiveOptions live = new LiveOptions();

    @Mixin
    private final MetricsOptions metricsOptions = new MetricsOptions();

    /** What a command does once Kafka is there. */
    public interface Guest {
        void run(Engine engine) throws Exception;
    }

    /** The topics' names and formats, for checks before Kafka is there. */
    public Connection plannedConnection() {
        return kafka.connection();
    }

    /** Locks the state folder, starts a broker unless the user has one, and keeps both until {@code guest} returns. */
    public void host(Tuning tuning, PrintWriter notes, Guest guest) throws Exception {
        JobSettings settings = job.settings();
        if (settings.hasClosedHours()) {
            notes.println("Ticks outside --session are left out, and counted in the metric "
                    + BarOperator.OUTSIDE_SESSION + ".");
        }
        var problems = new Problems(notes::println);
        try (var state = new StateFolder(stateDir);
                var stop = new StopSignal();
                var metrics = metricsOptions.serve(problems);
                var disk = new DiskWatch(state.root(), problems, notes::println)) {
            Path log = Logs.writeTo(state.root(), Level.INFO);
            if (!kafka.namesServers()) {
                notes.println("Starting Kafka...");
            }
            try (var broker =
                    kafka.namesServers() ? null : EmbeddedBroker.start(brokerPort, state.kafka(), tuning.broker())) {
                Connection connection = broker == null ? kafka.connection() : kafka.connection(broker.address());
                LazyTopic ticks = null;
                if (broker != null) {
                    live.defaultTransactionTimeout(EmbeddedBroker.LONGEST_TRANSACTION);
                    ticks = tuning == Tuning.THRIFT
                            ? new LazyTopic(state.kafka().toFile(), connection.ticksTopic())
                            : null;
                    prepareTopics(connection, ticks != null);
                }
                guest.run(new Engine(
                        state, connection, settings, live, tuning, ticks, stop, metrics, problems, log, notes));
            } catch (Exception | InternalError e) {
                disk.explain(e);
                throw e;
            }
        }
    }

    // A topic keeps its settings, and another command may have used the folder last.
    private static void prepareTopics(Connection connection, boolean thrifty) {
        String ticks = connection.ticksTopic();
        try (var topics = new Topics(connection)) {
            topics.keepExisting();
            String messagesToASync = thrifty ? String.valueOf(Long.MAX_VALUE) : "1";
            if (topics.names().contains(ticks)) {
                topics.set(ticks, TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, messagesToASync);
            } else if (thrifty) {
                topics.create(List.of(ticks), Map.of(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, messagesToASync));
            }
            if (thrifty) {
                // Whoever follows a topic that is absent keeps asking for it.
                topics.create(
                        Stream.of(ResultKind.values()).map(connection::topic).toList());
                topics.createCompacted(Mutes.topicOf(connection));
            }
        }
    }
}
