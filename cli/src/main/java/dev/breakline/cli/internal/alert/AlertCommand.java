package dev.breakline.cli.internal.alert;

import dev.breakline.alerts.internal.deliver.Response;
import dev.breakline.alerts.internal.read.LiveFacts;
import dev.breakline.alerts.internal.route.Preview;
import dev.breakline.alerts.internal.route.Route;
import dev.breakline.alerts.internal.route.RouteLog;
import dev.breakline.alerts.internal.route.RouteOptions;
import dev.breakline.alerts.internal.route.Routes;
import dev.breakline.cli.internal.metrics.RouteMetrics;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.cli.internal.reload.Invocation;
import dev.breakline.cli.internal.reload.Reloader;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Ports;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.topics.internal.Topics;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code breakline alert}. */
@Command(
        name = "alert",
        description = {
            "Sends moves, flashes, breaks and turns to Telegram, Discord, Slack, Alertmanager or any webhook.",
            "It serves the routes of its --config, and takes up that file whenever it is saved. Each route keeps its"
                    + " place in Kafka, and moves it only past what is delivered, held back or set aside."
        })
public final class AlertCommand implements Callable<Integer>, Invocation.Aware, Reloader.Configured {

    private static final Duration LOOK_EVERY = Duration.ofMillis(250);

    @Spec
    private CommandSpec spec;

    @Mixin
    private final RouteOptions options = new RouteOptions();

    @Option(names = "--send-test", description = "Send each route one made-up event and exit. Needs no Kafka.")
    private boolean sendTest;

    @Option(
            names = "--preview",
            paramLabel = "FOLDER",
            description = "Print the messages that the results of a replay would have sent, and how many a day. Needs"
                    + " no webhook and no Kafka. With sources in the --config, it takes the defaults of watch.")
    private @Nullable Path preview;

    @Option(names = "--exit-at-end", description = "Exit after the events that were committed at the start.")
    private boolean exitAtEnd;

    @Option(
            names = "--alert-metrics-port",
            paramLabel = "PORT",
            converter = Ports.class,
            description = "Serve each route's counts of messages at /metrics on this port of 127.0.0.1. Default: none.")
    private @Nullable Integer metricsPort;

    @Mixin
    private final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    private @Nullable Invocation invocation;
    private volatile List<Route> served = List.of();

    @Override
    public Integer call() throws Exception {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter notes = spec.commandLine().getErr();
        if (preview != null) {
            Preview.print(preview, routes(), out, notes);
        } else if (sendTest) {
            sendTests(checkedRoutes(), out, notes);
        } else {
            serve(new RouteLog.Console(out::println, notes::println, new Problems(notes::println)));
        }
        return ExitCode.OK;
    }

    @Override
    public void invokedBy(Invocation given) {
        invocation = given;
    }

    @Override
    public ConfigFile config() {
        return config;
    }

    @Override
    public List<Path> namedFiles() {
        return routes().stream().flatMap(route -> route.webhookFile().stream()).toList();
    }

    private void serve(RouteLog.Console console) throws Exception {
        served = checkedRoutes();
        Set<String> liveKeys = ConfigFile.keys(CommandSpec.forAnnotatedObject(new RouteOptions()));
        liveKeys.add("routes");
        var reloader = new Reloader<>(AlertCommand.class, spec, Objects.requireNonNull(invocation), liveKeys);
        Connection connection = kafka.connection();
        Topics.requireReachable(connection);
        Predicate<String> charted = symbol -> served.stream().anyMatch(route -> route.wantsSymbol(symbol));
        try (var stop = new StopSignal();
                var facts = new LiveFacts(connection, charted, console.problems());
                var routes =
                        new Routes(facts, console, exitAtEnd ? Routes.Mode.TO_THE_END : Routes.Mode.UNTIL_STOPPED);
                var metrics = metricsPort == null ? null : RouteMetrics.serve(metricsPort, routes)) {
            if (metrics != null) {
                console.notes().accept("Metrics are at " + metrics.address() + "metrics");
            }
            routes.serve(served);
            while (!routes.haveEnded() && !stop.await(LOOK_EVERY)) {
                reloader.check(console.problems(), (fresh, keys, files) -> {
                    served = fresh.checkedRoutes();
                    routes.serve(served);
                });
            }
        }
    }

    private static void sendTests(List<Route> routes, PrintWriter out, PrintWriter notes) throws InterruptedException {
        List<String> failures = new ArrayList<>();
        for (Route route : routes) {
            Response response = route.sendTest(notes::println);
            String words = (route.isNamed() ? route.name() + ": " : "") + response.words();
            if (response.result() == Response.Result.DELIVERED) {
                out.println(words);
            } else {
                failures.add(words);
            }
        }
        if (!failures.isEmpty()) {
            throw new FailureException(String.join("; ", failures));
        }
    }

    private List<Route> checkedRoutes() {
        List<Route> routes = routes();
        routes.forEach(Route::check);
        return routes;
    }

    // A preview or a test of the file that watch runs on should show what watch would send.
    private List<Route> routes() {
        boolean asWatch =
                (preview != null || sendTest) && !config.sourcesOr(List.of()).isEmpty();
        List<Route> routes = Route.all(options, config.routeArguments(Route.keys()), asWatch, System.getenv());
        return routes.isEmpty() ? List.of(Route.of(options, asWatch, System.getenv())) : routes;
    }
}
