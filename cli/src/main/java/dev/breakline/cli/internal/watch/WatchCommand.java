package dev.breakline.cli.internal.watch;

import dev.breakline.alerts.internal.read.LiveFacts;
import dev.breakline.alerts.internal.route.Route;
import dev.breakline.alerts.internal.route.RouteLog;
import dev.breakline.alerts.internal.route.RouteOptions;
import dev.breakline.alerts.internal.route.Routes;
import dev.breakline.alerts.internal.route.Terminal;
import dev.breakline.cli.internal.engine.Engine;
import dev.breakline.cli.internal.engine.HostedJob;
import dev.breakline.cli.internal.engine.RunOptions;
import dev.breakline.cli.internal.engine.Tuning;
import dev.breakline.cli.internal.feed.FeedOptions;
import dev.breakline.cli.internal.feed.RunningFeeds;
import dev.breakline.cli.internal.monitor.MonitorOptions;
import dev.breakline.cli.internal.reload.Invocation;
import dev.breakline.cli.internal.reload.Reloader;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.ingest.internal.exchange.Origins;
import dev.breakline.job.internal.bars.Lookout;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.feeds.FeedWriter;
import dev.breakline.web.internal.monitor.Viewing;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
                    + " command resumes. It takes up its --config whenever that is saved."
        })
public final class WatchCommand implements Callable<Integer>, Invocation.Aware, Reloader.Configured {
    private static final String SOURCES = "sources";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SOURCE", description = FeedOptions.SOURCES)
    private List<String> sources = new ArrayList<>();

    @Mixin
    private final RunOptions run = new RunOptions();

    @Mixin
    private final MonitorOptions page = new MonitorOptions();

    @Mixin
    private final FeedOptions feed = new FeedOptions();

    @Mixin
    private final RouteOptions alerts = new RouteOptions();

    private @Nullable Invocation invocation;

    @Override
    public Integer call() throws Exception {
        List<Route> routes = checkedRoutes();
        Origins origins = origins();
        page.check();
        Set<String> liveKeys = jobKeys();
        liveKeys.addAll(ConfigFile.keys(CommandSpec.forAnnotatedObject(new RouteOptions())));
        liveKeys.addAll(List.of(SOURCES, "routes"));
        var reloader = new Reloader<>(WatchCommand.class, spec, Objects.requireNonNull(invocation), liveKeys);
        run.host(Tuning.THRIFT, spec.commandLine().getErr(), engine -> watch(origins, routes, reloader, engine));
        return ExitCode.OK;
    }

    @Override
    public void invokedBy(Invocation given) {
        invocation = given;
    }

    @Override
    public ConfigFile config() {
        return run.job.config();
    }

    @Override
    public List<Path> namedFiles() {
        return Stream.concat(
                        run.job.splitsFile().stream(), routes().stream().flatMap(route -> route.webhookFile().stream()))
                .toList();
    }

    // Whatever reads results starts before the job, so as to miss none, and the download runs while the job starts.
    private void watch(Origins origins, List<Route> first, Reloader<WatchCommand> reloader, Engine engine)
            throws Exception {
        Connection connection = engine.connection();
        Problems problems = engine.problems();
        PrintWriter out = spec.commandLine().getOut();
        ZoneId zone = alerts.display.zone();
        // The events are printed anyway, so the routes' headlines would only repeat them.
        var console = new RouteLog.Console(headline -> {}, engine.notes()::println, problems);
        engine.live().includeOwnFeed();
        var lookout = new Lookout(engine.settings());
        var thrift = new FeedWriter.Thrift(tick -> lookout.isUrgent(Arrival.Tick.of(tick, "", 0)), engine::syncTicks);
        try (var feeds = new RunningFeeds("watch", feed, connection, thrift, engine.notes())) {
            feeds.start(origins, engine.settings());
            feeds.retireOthers();
            var viewing = new Viewing(zone, alerts.flashAge.most());
            try (var facts = new LiveFacts(connection, symbol -> true, problems);
                    var terminal = new Terminal(facts, zone, out, problems);
                    var routes = new Routes(facts, console, Routes.Mode.UNTIL_STOPPED);
                    var monitor = page.start(connection, viewing, routes::names, problems, engine.notes())) {
                out.println("The monitor is at " + monitor.address());
                engine.metrics().include(routes);
                routes.serve(first);
                terminal.awaitStart();
                engine.runJob(job -> {
                    feeds.check();
                    reloader.check(problems, (fresh, keys, files) -> fresh.takeOver(keys, files, job, feeds, routes));
                    lookout.adopt(job.settings());
                });
            }
        }
    }

    /**
     * Applies the newly parsed options to the running parts. Steps that can be refused come first, so that a refusal
     * changes nothing.
     */
    private void takeOver(Set<String> keys, Set<Path> savedFiles, HostedJob job, RunningFeeds feeds, Routes routes)
            throws Exception {
        List<Route> wanted = checkedRoutes();
        Origins origins = origins();
        JobSettings before = job.settings();
        boolean restarts = !Collections.disjoint(keys, jobKeys())
                || run.job.splitsFile().filter(savedFiles::contains).isPresent();
        if (restarts) {
            job.restartWith(run.job.settings());
        }
        try {
            if (restarts || keys.contains(SOURCES)) {
                feeds.update(origins, job.settings());
            }
        } catch (UsageException | FailureException refused) {
            if (restarts) {
                job.restartWith(before);
            }
            throw refused;
        }
        routes.serve(wanted);
    }

    private Origins origins() {
        return feed.check(config().sourcesOr(sources), run.plannedConnection());
    }

    private List<Route> checkedRoutes() {
        List<Route> routes = routes();
        routes.forEach(Route::check);
        return routes;
    }

    private List<Route> routes() {
        return Route.all(alerts, config().routeArguments(Route.keys()), true, System.getenv());
    }

    private static Set<String> jobKeys() {
        Set<String> keys = ConfigFile.keys(CommandSpec.forAnnotatedObject(new JobOptions()));
        keys.add("symbols");
        return keys;
    }
}
