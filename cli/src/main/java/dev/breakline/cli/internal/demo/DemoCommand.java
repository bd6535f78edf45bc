package dev.breakline.cli.internal.demo;

import dev.breakline.alerts.internal.read.LiveFacts;
import dev.breakline.alerts.internal.route.Terminal;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.cli.internal.engine.LiveRun;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.internal.process.Logs;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Ports;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.web.internal.monitor.Monitor;
import dev.breakline.web.internal.monitor.Viewing;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.FileUtils;
import org.apache.logging.log4j.Level;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code breakline demo}. */
@Command(
        name = "demo",
        description = {
            "Runs a simulated market through real Kafka and Flink.",
            "It prints moves, flashes, breaks and turns as they come and serves the monitor page. Nothing is kept afterwards."
        })
public final class DemoCommand implements Callable<Integer> {
    private static final Instant OPENING = Instant.parse("2025-06-02T08:00:00Z");
    /** Sent at once, so that the models are warm and the charts are full from the start. */
    private static final int BARS_OF_HISTORY = 420;

    /** At the default of two days, a viewer would wait most of half an hour for each symbol's move. */
    private static final Duration MOVES_EVERY = Duration.ofHours(4);

    private static final Duration BAR_EVERY = Duration.ofMillis(500);

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--seed",
            paramLabel = "NUMBER",
            description = "Another seed, another market. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = Ports.class,
            description = "The monitor's port. Default: any free one.")
    private int port;

    @Option(
            names = "--duration",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Stop after this long. Default: at Ctrl-C.")
    private @Nullable Duration duration;

    @Mixin
    private final JobOptions job = new JobOptions();

    @Option(
            names = "--topic-prefix",
            paramLabel = "NAME",
            description = "Topics are NAME.ticks, NAME.bars and so on. Default: ${DEFAULT-VALUE}.")
    private String prefix = Connection.DEFAULT_PREFIX;

    @Mixin
    private final DisplayZone display = new DisplayZone();

    @Override
    public Integer call() throws Exception {
        job.suggestMarket(SimulatedSector.MARKET, SimulatedSector.SYMBOLS);
        job.suggestMovesEvery(MOVES_EVERY);
        JobSettings settings = job.settings();
        Connection.checkPrefix(prefix);
        PrintWriter notes = spec.commandLine().getErr();
        notes.println("This market is simulated: its symbols, prices and breaks are made up (seed " + seed + ").");
        notes.println("Starting Kafka and Flink...");
        Path folder = Files.createTempDirectory("breakline-demo-");
        Logs.writeTo(folder, Level.WARN);
        var live = new LiveOptions();
        JobOptions.parser(live).parseArgs("--checkpoint-every=1s");
        try (var stop = new StopSignal();
                var state = new StateFolder(folder);
                var broker = EmbeddedBroker.start(0, state.kafka())) {
            Connection connection = Connection.to(broker.address(), prefix);
            // Simulated time is far behind the wall clock, so flashes would count as too old to ring without this.
            var viewing = new Viewing(display.zone(), ChronoUnit.FOREVER.getDuration());
            try (var monitor = Monitor.start(connection, port, viewing);
                    var run = new LiveRun(state, connection, settings, live, new Configuration(), notes)) {
                spec.commandLine().getOut().println("The monitor is at " + monitor.address());
                notes.println(
                        "Kafka is at " + broker.address() + ". Two bars pass every second. Ctrl-C stops the demo.");
                trade(connection, settings.defaults().bars().width(), run, stop);
            }
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
        return ExitCode.OK;
    }

    private void trade(Connection connection, long barMicros, LiveRun run, StopSignal stop) throws Exception {
        var market = new SimulatedMarket(seed, Micros.of(OPENING) - BARS_OF_HISTORY * barMicros, barMicros);
        PrintWriter out = spec.commandLine().getOut();
        var problems = new Problems(spec.commandLine().getErr()::println);
        var sector = new SimulatedSector(seed, barMicros);
        Instant end = duration == null ? Instant.MAX : Instant.now().plus(duration);
        try (var writer = new RecordWriter(connection);
                var facts = new LiveFacts(connection, symbol -> true, problems);
                var terminal = new Terminal(facts, display.zone(), out, problems)) {
            terminal.awaitStart();
            for (int bar = 0; bar < BARS_OF_HISTORY; bar++) {
                sendBar(market, sector, writer);
            }
            while (!stop.await(BAR_EVERY) && Instant.now().isBefore(end) && !out.checkError()) {
                // A simulation that has caught up with the clock goes on in real time.
                if (market.time() + barMicros <= Micros.of(Instant.now())) {
                    sendBar(market, sector, writer);
                }
                run.check();
            }
        }
    }

    private static void sendBar(SimulatedMarket market, SimulatedSector sector, RecordWriter writer) {
        sector.nextBar(market.time()).forEach(writer::send);
        market.nextBar().forEach(writer::send);
    }
}
