package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.webhook.WebhookOptions;
import dev.breakline.core.internal.common.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of whatever sends alerts. */
public final class AlertOptions {
    @Mixin
    final WebhookOptions target = new WebhookOptions();

    @Mixin
    final EventFilter filter = new EventFilter();

    @Option(
            names = "--flashes",
            negatable = true,
            description = "Send each flash at once, and then its verdict. Default: in watch, but not in alert.")
    @Nullable
    Boolean flashes;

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
            description = "Fold the breaks of this many symbols or more into one message; 0 never does."
                    + " Default: ${DEFAULT-VALUE}.")
    int burstSymbols = 5;

    @Option(
            names = "--burst-window",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How far apart a burst's breaks may be detected, in event time. Default: 5m.")
    Duration burstWindow = Duration.ofMinutes(5);

    @Option(
            names = "--burst-wait",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How long a break waits for others to make a burst with. Default: 1s.")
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

    @Option(names = "--from-beginning", description = "A new sender starts at the oldest break, not at the next one.")
    boolean fromBeginning;

    /** Whether the user has said, in any of the ways, where to post. */
    public boolean namesWebhook() {
        return target.namesUrl(System.getenv());
    }
}
