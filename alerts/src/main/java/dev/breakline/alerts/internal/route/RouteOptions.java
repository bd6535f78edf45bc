package dev.breakline.alerts.internal.route;

import dev.breakline.alerts.internal.deliver.WebhookOptions;
import dev.breakline.alerts.internal.hold.Schedule;
import dev.breakline.alerts.internal.select.EventFilter;
import dev.breakline.alerts.internal.select.FlashAge;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.core.internal.common.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of one route. Those of a command are what its routes inherit. */
public final class RouteOptions {
    @Mixin
    final WebhookOptions target = new WebhookOptions();

    @Mixin
    final EventFilter filter = new EventFilter();

    @Mixin
    final Schedule schedule = new Schedule();

    @Mixin
    public final DisplayZone display = new DisplayZone();

    @Mixin
    public final FlashAge flashAge = new FlashAge();

    @Option(
            names = "--silence-after",
            paramLabel = "DURATION",
            converter = Durations.class,
            description =
                    "Say once when the job has given no bar for this long, and again when it does. Default: never.")
    Duration silenceAfter = ChronoUnit.FOREVER.getDuration();

    @Option(names = "--no-charts", description = "Send a chat the words alone.")
    boolean noCharts;

    @Option(
            names = "--burst-symbols",
            paramLabel = "SYMBOLS",
            description = "Fold the events of this many symbols or more into one message; 0 never does."
                    + " Default: ${DEFAULT-VALUE}.")
    int burstSymbols = 5;

    @Option(
            names = "--burst-window",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How far apart a burst's events may be detected, in event time. Default: 5m.")
    Duration burstWindow = Duration.ofMinutes(5);

    @Option(
            names = "--burst-wait",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How long an event waits for others to make a burst with. Default: 1s.")
    Duration burstWait = Duration.ofSeconds(1);

    @Option(
            names = "--give-up-after",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Set a message aside after this much waiting to try it again. Default: never.")
    Duration giveUpAfter = ChronoUnit.FOREVER.getDuration();

    @Option(
            names = "--refused-file",
            paramLabel = "FILE",
            description = "Where refused messages are set aside. Default: ${DEFAULT-VALUE}.")
    Path refusedFile = Path.of("breakline-refused.jsonl");

    @Option(
            names = "--set-aside-unreadable",
            description = "Set aside every message that cannot be decoded, where a wrong format would stop it.")
    boolean setAsideUnreadable;

    @Option(
            names = "--sender",
            paramLabel = "NAME",
            description = "The name under which its place is kept; give each webhook its own."
                    + " Default: ${DEFAULT-VALUE}.")
    String sender = "default";

    @Option(names = "--from-beginning", description = "A new sender starts at the oldest event, not at the next one.")
    boolean fromBeginning;
}
