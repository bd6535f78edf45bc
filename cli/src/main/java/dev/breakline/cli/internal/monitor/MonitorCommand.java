package dev.breakline.cli.internal.monitor;

import dev.breakline.alerts.internal.route.Route;
import dev.breakline.alerts.internal.select.FlashAge;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.web.internal.monitor.Viewing;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code breakline monitor}. */
@Command(name = "monitor", description = "Serves a live page of a job's symbols, flashes, breaks and health.")
public final class MonitorCommand implements Callable<Integer> {
    @Mixin
    private final MonitorOptions page = new MonitorOptions();

    @Mixin
    private final DisplayZone display = new DisplayZone();

    @Mixin
    private final FlashAge flashAge = new FlashAge();

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        var viewing = new Viewing(display.zone(), flashAge.most());
        List<String> routes = List.copyOf(config.routeArguments(Route.keys()).keySet());
        PrintWriter notes = spec.commandLine().getErr();
        try (var monitor = page.start(kafka.connection(), viewing, () -> routes, new Problems(notes::println), notes);
                var stop = new StopSignal()) {
            spec.commandLine().getOut().println(monitor.address());
            stop.await(Duration.ofNanos(Long.MAX_VALUE));
        }
        return ExitCode.OK;
    }
}
