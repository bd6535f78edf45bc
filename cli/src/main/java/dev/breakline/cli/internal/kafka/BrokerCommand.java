package dev.breakline.cli.internal.kafka;

import dev.breakline.cli.internal.process.DiskWatch;
import dev.breakline.cli.internal.process.Logs;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.core.internal.common.Ports;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.topics.internal.KafkaOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.logging.log4j.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code breakline broker}. */
@Command(name = "broker", description = "Runs a real single-node Kafka on loopback, until Ctrl-C.")
public final class BrokerCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = Ports.class,
            description = "0 takes any free port. Default: ${DEFAULT-VALUE}.")
    private int port = KafkaOptions.DEFAULT_PORT;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The folder for its topics and its log. Default: ${DEFAULT-VALUE}.")
    private Path dataDir = Path.of("breakline-kafka");

    @Override
    public Integer call() throws Exception {
        Logs.writeTo(dataDir, Level.INFO);
        PrintWriter notes = spec.commandLine().getErr();
        try (var stop = new StopSignal();
                var disk = new DiskWatch(dataDir, new Problems(notes::println), notes::println)) {
            try (var broker = EmbeddedBroker.start(port, dataDir)) {
                notes.println("Kafka is ready at " + broker.address() + ". Ctrl-C stops it.");
                stop.await(Duration.ofNanos(Long.MAX_VALUE));
            } catch (RuntimeException e) {
                disk.explain(e);
                throw e;
            }
        }
        return ExitCode.OK;
    }
}
