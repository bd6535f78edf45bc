package dev.breakline.cli.internal.monitor;

import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.topics.internal.KafkaOptions;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code breakline monitor}. */
@Command(name = "monitor", description = "Serves a live page of a job's symbols, breaks and health.")
public final class MonitorCommand implements Callable<Integer> {
    @Mixin
    private final MonitorOptions page = new MonitorOptions();

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        try (var monitor = page.start(kafka.connection(), spec.commandLine().getErr());
                var stop = new StopSignal()) {
            spec.commandLine().getOut().println(monitor.address());
            stop.await(Duration.ofNanos(Long.MAX_VALUE));
        }
        return ExitCode.OK;
    }
}
