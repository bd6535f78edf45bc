package dev.breakline.cli.internal.alert;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.mutes.Mute;
import dev.breakline.topics.internal.mutes.Mutes;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code breakline mute}. */
@Command(
        name = "mute",
        description = {
            "Holds back the messages about some symbols for a time. Their records are still written.",
            "It reaches every watch and alert on the same Kafka. When it ends, one message says what it held back."
        })
public final class MuteCommand implements Callable<Integer> {

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PATTERN",
            arity = "0..1",
            description = "A symbol, or a pattern such as '*SOL*', in which * stands for any text.")
    private @Nullable String pattern;

    @Option(names = "--for", paramLabel = "DURATION", converter = Durations.class, description = "Such as 2h or 1d.")
    private @Nullable Duration length;

    @Option(names = "--route", paramLabel = "NAME", description = "The one route to silence. Default: all.")
    private @Nullable String route;

    @Option(names = "--end", description = "Lift the mute of this very pattern now.")
    private boolean end;

    @Option(names = "--list", description = "Print the mutes that are in force.")
    private boolean list;

    @Mixin
    private final DisplayZone display = new DisplayZone();

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Override
    public Integer call() throws InterruptedException {
        if (list ? pattern != null || end : pattern == null || (length == null && !end)) {
            throw new UsageException("give PATTERN --for DURATION, or PATTERN --end, or --list");
        }
        Connection connection = kafka.connection();
        Topics.requireReachable(connection);
        var problems = new Problems(unsaid -> {});
        try (var mutes = new Mutes(connection, problems)) {
            mutes.catchUp(PATIENCE);
            if (!problems.current().isEmpty()) {
                throw new FailureException(problems.current().get(0).words());
            }
            run(mutes, spec.commandLine().getOut());
        }
        return ExitCode.OK;
    }

    private void run(Mutes mutes, PrintWriter out) {
        Instant now = Instant.now();
        if (pattern == null) {
            mutes.inForce(now).forEach(mute -> out.println(describe(mute, "is muted", true)));
        } else if (end) {
            List<Mute> ended = mutes.end(pattern, route, now);
            if (ended.isEmpty()) {
                throw new UsageException("no mute has the pattern '" + pattern + "'; mute --list shows them");
            }
            ended.forEach(mute -> out.println(describe(mute, "is no longer muted", false)));
        } else {
            Mute mute = mutes.start(pattern, route, Objects.requireNonNull(length), now);
            out.println(describe(mute, "is muted", true));
        }
    }

    private String describe(Mute mute, String state, boolean withEnd) {
        String routes = mute.route() == null ? "every route" : "the route " + mute.route();
        String until = withEnd ? " until " + Wording.times(display.zone()).format(mute.until()) : "";
        return Printable.of(mute.pattern() + " " + state + " on " + routes + until);
    }
}
