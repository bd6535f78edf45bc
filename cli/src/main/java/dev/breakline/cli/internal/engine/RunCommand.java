package dev.breakline.cli.internal.engine;

import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.internal.metrics.MetricsOptions;
import dev.breakline.cli.internal.metrics.MetricsServer;
import dev.breakline.cli.internal.process.Logs;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.ingest.internal.common.Ports;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.logging.log4j.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code breakline run}. */
@Command(
        name = "run",
        description = {
            "Runs the live job, from Kafka to Kafka.",
            "It resumes from the newest state in its folder, and Ctrl-C stops it with a savepoint."
        })
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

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
    private final JobOptions job = new JobOptions();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private final LiveOptions live = new LiveOptions();

    @Mixin
    private final MetricsOptions metricsOptions = new MetricsOptions();

    @Override
    public Integer call() throws Exception {
        JobSettings settings = job.settings();
        try (var state = new StateFolder(stateDir);
                var stop = new StopSignal();
                var metrics = metricsOptions.serve()) {
            Path log = Logs.writeTo(state.root(), Level.INFO);
            if (kafka.namesServers()) {
                run(state, kafka.connection(), settings, stop, metrics, log);
            } else {
                live.defaultTransactionTimeout(EmbeddedBroker.LONGEST_TRANSACTION);
                try (var broker = EmbeddedBroker.start(brokerPort, state.kafka())) {
                    run(state, kafka.connection(broker.address()), settings, stop, metrics, log);
                }
            }
        }
        return ExitCode.OK;
    }

    private void run(
            StateFolder state,
            Connection connection,
            JobSettings settings,
            StopSignal stop,
            MetricsServer metrics,
            Path log)
            throws Exception {
        PrintWriter notes = spec.commandLine().getErr();
        try (var run = new LiveRun(state, connection, settings, live, metrics.flinkSettings(), notes)) {
            notes.println("Metrics are at " + metrics.url());
            notes.println(
                    "Running with Kafka at " + connection.servers() + ". The log is " + log + ". Ctrl-C stops it.");
            while (!stop.await(Duration.ofSeconds(1))) {
                metrics.checked(run.check());
            }
            metrics.stopping();
            run.stop();
        }
    }
}
