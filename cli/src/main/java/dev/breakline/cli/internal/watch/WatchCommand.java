package dev.breakline.cli.internal.watch;

import dev.breakline.alerts.internal.AlertOptions;
import dev.breakline.alerts.internal.Sender;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.cli.internal.engine.Engine;
import dev.breakline.cli.internal.engine.RunOptions;
import dev.breakline.cli.internal.feed.FeedOptions;
import dev.breakline.cli.internal.feed.RunningFeeds;
import dev.breakline.cli.internal.monitor.MonitorOptions;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.ingest.internal.exchange.Origins;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.feeds.FeedBoard;
import dev.breakline.web.internal.monitor.Viewing;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code breakline watch}. */
@Command(
        name = "watch",
        description = {
            "Watches a market: the feed, the job, the page and the alerts in one process.",
            "It starts from each instrument's history and prints events as they come. Ctrl-C stops it, and the same"
                    + " command resumes."
        })
public final class WatchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SOURCE", arity = "1..*", description = FeedOptions.SOURCES)
    private List<String> sources;

    @Mixin
    private final RunOptions run = new RunOptions();

    @Mixin
    private final MonitorOptions page = new MonitorOptions();

    @Mixin
    private final FeedOptions feed = new FeedOptions();

    @Mixin
    private final AlertOptions alerts = new AlertOptions();

    @Mixin
    private final DisplayZone display = new DisplayZone();

    @Override
    public Integer call() throws Exception {
        Origins origins = feed.check(sources, run.plannedConnection());
        page.check();
        PrintWriter notes = spec.commandLine().getErr();
        // The events are printed anyway, so the sender's headlines would only repeat them.
        Sender sender = alerts.namesWebhook()
                ? new Sender(alerts, display.zone(), new PrintWriter(Writer.nullWriter()), notes)
                : null;
        run.host(notes, engine -> watch(origins, sender, engine));
        return ExitCode.OK;
    }

    // Whatever reads results starts before the job, so as to miss none, and the download runs while the job starts.
    private void watch(Origins origins, @Nullable Sender sender, Engine engine) throws Exception {
        Connection connection = engine.connection();
        PrintWriter out = spec.commandLine().getOut();
        engine.live().includeOwnFeed();
        try (var feeds = new RunningFeeds("watch", feed, connection, engine.notes())) {
            feeds.start(origins, engine.settings());
            feeds.retireOthers();
            try (var monitor = page.start(
                            connection,
                            new Viewing(display.zone(), alerts.flashAge.most()),
                            engine.problems(),
                            engine.notes());
                    var board = FeedBoard.follow(connection, engine.problems());
                    var workers = new Workers()) {
                board.catchUp(Duration.ofMinutes(1));
                out.println("The monitor is at " + monitor.address());
                workers.start("events", new EventPrinter(connection, board, display.zone(), out, engine.notes()));
                if (sender != null) {
                    workers.start(
                            "alerts",
                            () -> sender.run(connection, new Sender.Scope(true, false), engine.stop()::await));
                    sender.awaitStart();
                }
                engine.runJob(() -> {
                    feeds.check();
                    workers.check();
                });
            }
        }
    }
}
