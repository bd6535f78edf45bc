package dev.breakline.alerts.internal.route;

import dev.breakline.alerts.internal.deliver.RefusedFile;
import dev.breakline.alerts.internal.deliver.Response;
import dev.breakline.alerts.internal.deliver.Webhook;
import dev.breakline.alerts.internal.deliver.WebhookFormat;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.gather.Bursts;
import dev.breakline.alerts.internal.read.Facts;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.internal.words.chart.SketchImage;
import dev.breakline.alerts.internal.words.message.Composer;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.topics.internal.mutes.Mute;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * One receiver, and what it wants to hear.
 *
 * @param isNamed whether it is one of the configuration's routes, and not the command's own webhook
 * @param inWatch whether the command is {@code watch}, whose defaults differ from those of {@code alert}
 * @param environment the variables that may give its URL and credentials
 */
public record Route(
        String name, boolean isNamed, RouteOptions options, boolean inWatch, Map<String, String> environment) {

    private static final Set<String> URL_OPTIONS = Set.of("--webhook", "--webhook-file");

    /**
     * The routes of a command: those of its configuration, and its own webhook unless one of those has taken it over.
     *
     * @param own the command's options
     * @param sections the arguments under each name in the configuration's {@code routes}
     */
    public static List<Route> all(
            RouteOptions own, Map<String, List<String>> sections, boolean inWatch, Map<String, String> environment) {
        List<Route> routes = new ArrayList<>();
        boolean inherited = false;
        for (Map.Entry<String, List<String>> section : sections.entrySet()) {
            var options = new RouteOptions();
            boolean ownUrl = configure(options, own, section.getKey(), section.getValue());
            // The variables hold the credentials of the command's own URL, which no other host may get.
            routes.add(new Route(section.getKey(), true, options, inWatch, ownUrl ? Map.of() : environment));
            inherited |= !ownUrl;
        }
        if (!inherited && own.target.namesUrl(environment)) {
            if (sections.containsKey(own.sender)) {
                throw new UsageException("the route '" + own.sender + "' has the name of the command's own webhook;"
                        + " rename it, or give --sender");
            }
            routes.add(0, of(own, inWatch, environment));
        }
        return routes;
    }

    /** The route of a command's own options. */
    public static Route of(RouteOptions own, boolean inWatch, Map<String, String> environment) {
        return new Route(own.sender, false, own, inWatch, environment);
    }

    /** The keys that a route may have in the configuration. */
    public static Set<String> keys() {
        return new CommandLine(new RouteOptions())
                .getCommandSpec().options().stream()
                        .map(option -> option.longestName().substring(2))
                        .filter(key -> !key.equals("sender"))
                        .collect(Collectors.toSet());
    }

    /** Refuses what can be seen to be wrong, and touches neither the webhook nor Kafka. */
    public void check() {
        try {
            Mute.requireRouteName(name);
            if (options.silenceAfter.isZero()) {
                throw new UsageException("--silence-after must be above 0");
            }
            bursts();
            webhook();
            refused().requireWritable();
        } catch (UsageException e) {
            throw isNamed ? new UsageException("in the route '" + name + "': " + e.getMessage(), e) : e;
        }
    }

    /** Posts a made-up event of a kind that the route sends, once, and returns what the receiver said. */
    public Response sendTest(Consumer<String> notes) throws InterruptedException {
        Webhook webhook = webhook();
        Instant now = Instant.now();
        var made = new MadeUpEvent(now);
        var facts = new Facts();
        made.bars().forEach(facts::add);
        boolean moves = kinds(webhook.format()).contains(EventKind.MOVES);
        var news = new Alert.News(List.of(Event.of(moves ? made.move() : made.jump())));
        return webhook.post(composer(facts, webhook.format(), notes).message(news, now));
    }

    /** The file that holds its URL, if one does. */
    public Optional<Path> webhookFile() {
        return options.target.file();
    }

    public boolean wantsSymbol(String symbol) {
        return options.filter.wantsSymbol(symbol);
    }

    /** Equal for two routes that behave alike. It holds the URL, so it is never shown. */
    List<String> settings() {
        return Stream.concat(
                        Stream.of(options.target.url(environment)),
                        new CommandLine(options)
                                .getCommandSpec().options().stream().map(option -> Objects.toString(option.getValue())))
                .toList();
    }

    Webhook webhook() {
        return options.target.webhook(environment);
    }

    Set<EventKind> kinds(WebhookFormat format) {
        return options.filter.kinds(inWatch, format.isChat());
    }

    Bursts bursts() {
        return new Bursts(options.burstSymbols, options.burstWindow, options.burstWait);
    }

    RefusedFile refused() {
        return new RefusedFile(options.refusedFile);
    }

    ZoneId zone() {
        return options.display.zone();
    }

    Composer composer(Facts facts, WebhookFormat format, Consumer<String> notes) {
        String obstacle = format.showsPictures() && !options.noCharts ? SketchImage.obstacle() : null;
        if (obstacle != null) {
            notes.accept("Going on without charts, since this Java cannot draw: " + obstacle);
        }
        boolean charts = format.isChat() && !options.noCharts && obstacle == null;
        Wording wording = facts.wording(zone());
        return new Composer(wording, event -> charts ? facts.closes().sketch(event, wording) : null);
    }

    /** Says whether the route names a URL of its own. */
    private static boolean configure(RouteOptions route, RouteOptions parent, String name, List<String> arguments) {
        var parser = new CommandLine(route).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        ParseResult given;
        try {
            given = parser.parseArgs(arguments.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new UsageException("in the route '" + name + "': " + e.getMessage(), e);
        }
        boolean ownUrl = URL_OPTIONS.stream().anyMatch(given::hasMatchedOption);
        for (OptionSpec inherited : new CommandLine(parent).getCommandSpec().options()) {
            String option = inherited.longestName();
            if (!given.hasMatchedOption(option) && !(ownUrl && URL_OPTIONS.contains(option))) {
                parser.getCommandSpec().findOption(option).setValue(inherited.getValue());
            }
        }
        return ownUrl;
    }
}
