package dev.breakline.cli.internal.alert;

import dev.breakline.alerts.internal.Alert;
import dev.breakline.alerts.internal.Answer;
import dev.breakline.alerts.internal.BreakFilter;
import dev.breakline.alerts.internal.BreakQueue;
import dev.breakline.alerts.internal.Bursts;
import dev.breakline.alerts.internal.Courier;
import dev.breakline.alerts.internal.Quarantine;
import dev.breakline.alerts.internal.RefusedFile;
import dev.breakline.alerts.internal.Relay;
import dev.breakline.alerts.internal.Webhook;
import dev.breakline.alerts.internal.WebhookOptions;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.ingest.internal.common.Durations;
import dev.breakline.ingest.internal.common.FailureException;
import dev.breakline.ingest.internal.common.UsageException;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Severity;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** {@code breakline alert}. */
@Command(
        name = "alert",
        description = {
            "Sends committed breaks to a webhook: plain JSON, Slack or Alertmanager.",
            "It keeps its place in Kafka, and moves it only past what is delivered or set aside."
        })
public final class AlertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final WebhookOptions target = new WebhookOptions();

    @Option(names = "--send-test", description = "Send one made-up break and exit. Needs no Kafka.")
    private boolean sendTest;

    @Mixin
    private final BreakFilter filter = new BreakFilter();

    @Option(
            names = "--burst-symbols",
            paramLabel = "SYMBOLS",
            description = "Fold the breaks of this many symbols or more into one message; 0 never does."
                    + " Default: ${DEFAULT-VALUE}.")
    private int burstSymbols = 5;

    @Option(
            names = "--burst-window",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How far apart a burst's breaks may be detected, in event time. Default: 5m.")
    private Duration burstWindow = Duration.ofMinutes(5);

    @Option(
            names = "--burst-wait",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How long a break waits for others to make a burst with. Default: 1s.")
    private Duration burstWait = Duration.ofSeconds(1);

    @Option(
            names = "--give-up-after",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Set a message aside after this much waiting to try it again. Default: never.")
    private Duration giveUpAfter = ChronoUnit.FOREVER.getDuration();

    @Option(
            names = "--refused-file",
            paramLabel = "FILE",
            description = "Where refused messages are set aside. Default: ${DEFAULT-VALUE}.")
    private Path refusedFile = Path.of("breakline-refused.jsonl");

    @Option(
            names = "--set-aside-unreadable",
            description = "Set aside every message that cannot be decoded, where a wrong format would stop it.")
    private boolean setAsideUnreadable;

    @Option(
            names = "--sender",
            paramLabel = "NAME",
            description = "The name under which its place is kept; give each webhook its own."
                    + " Default: ${DEFAULT-VALUE}.")
    private String sender = "default";

    @Option(names = "--from-beginning", description = "A new sender starts at the oldest break, not at the next one.")
    private boolean fromBeginning;

    @Option(names = "--exit-at-end", description = "Exit after the breaks that were committed at the start.")
    private boolean exitAtEnd;

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    // Left to picocli, a URL after a misspelt option, or after none, would be quoted in the error.
    @Unmatched
    private List<String> unknown = new ArrayList<>();

    @Override
    public Integer call() throws Exception {
        if (!unknown.isEmpty()) {
            String shown = unknown.get(0).replaceFirst("(?s)/.*", "/...");
            throw new UsageException("Unknown option or argument: '" + shown + "' (see 'breakline alert --help')");
        }
        Webhook webhook = target.webhook(System.getenv());
        if (sendTest) {
            sendTest(webhook);
            return ExitCode.OK;
        }
        var bursts = new Bursts(burstSymbols, burstWindow);
        var refused = new RefusedFile(refusedFile);
        refused.requireWritable();
        Connection connection = kafka.connection();
        PrintWriter notes = spec.commandLine().getErr();
        var quarantine = new Quarantine(refused, setAsideUnreadable, notes);
        try (var queue = new BreakQueue(connection, group(connection), filter::wants, quarantine);
                var stop = new StopSignal()) {
            queue.join(fromBeginning);
            notes.println("Sending the breaks of " + connection + " to " + webhook + ". Ctrl-C stops it.");
            var courier = new Courier(
                    webhook,
                    refused,
                    giveUpAfter,
                    stop::await,
                    spec.commandLine().getOut(),
                    notes);
            new Relay(queue, bursts, burstWait, courier, stop::await).run(exitAtEnd);
        } catch (FencedInstanceIdException e) {
            throw new FailureException(
                    "another alert took over as the sender '" + sender + "'; give each its own --sender", e);
        }
        return ExitCode.OK;
    }

    private String group(Connection connection) {
        if (!sender.matches("[A-Za-z0-9._-]{1,100}")) {
            throw new UsageException("--sender may hold only letters, digits, '.', '_' and '-'");
        }
        return connection.prefix() + ".alert." + sender;
    }

    private void sendTest(Webhook webhook) throws InterruptedException {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        Instant began = now.minusSeconds(60);
        Break madeUp = Break.newBuilder()
                .setId("BREAKLINE-TEST-" + now.getEpochSecond())
                .setSymbol("BREAKLINE-TEST")
                .setKind(Kind.JUMP)
                .setDirection(Direction.UP)
                .setTime(began)
                .setEarliest(began)
                .setLatest(began)
                .setDetectedAt(now)
                .setBefore(100)
                .setAfter(101)
                .setPrice(101)
                .setScore(3.5)
                .setSeverity(Severity.NOTICE)
                .build();
        Answer answer = webhook.post(new Alert(List.of(madeUp)));
        if (answer.verdict() != Answer.Verdict.DELIVERED) {
            throw new FailureException(answer.words());
        }
        spec.commandLine().getOut().println(answer.words());
    }
}
