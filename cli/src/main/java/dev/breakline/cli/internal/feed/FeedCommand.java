package dev.breakline.cli.internal.feed;

import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.ingest.internal.exchange.Origins;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.topics.internal.Topics;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code breakline feed}. */
@Command(
        name = "feed",
        description = {
            "Sends ticks to Kafka, from files or live from exchanges.",
            "Files are put in time order first. Standard input alone is sent line by line as it comes; beside files"
                    + " it is read to its end and sorted with them.",
            "With instruments it runs until Ctrl-C. It needs the job's bars to choose their candles, and its markets,"
                    + " spreads and ratios to keep their history from being sent as news."
        },
        modelTransformer = FeedCommand.OnlyWhatItUses.class)
public final class FeedCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SOURCE", description = FeedOptions.SOURCES)
    private List<String> sources = new ArrayList<>();

    @Mixin
    private final FeedOptions options = new FeedOptions();

    @Mixin(name = "job")
    private final JobOptions job = new JobOptions();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Override
    public Integer call() throws Exception {
        Connection connection = kafka.connection();
        Origins origins = options.check(job.config().sourcesOr(sources), connection);
        Topics.requireReachable(connection);
        PrintWriter notes = spec.commandLine().getErr();
        if (origins.listings().isEmpty()) {
            options.fileFeed(connection, notes).send(origins.files(), tick -> true);
            return ExitCode.OK;
        }
        try (var stop = new StopSignal();
                var feeds = new RunningFeeds("feed", options, connection, null, notes)) {
            feeds.start(origins, job.settings());
            notes.println("Feeding " + connection + ". Ctrl-C stops it, and the same command resumes.");
            while (!stop.await(Duration.ofSeconds(1))) {
                feeds.check();
            }
        }
        return ExitCode.OK;
    }

    /** Leaves out the job's other options, which a feed would take and ignore. */
    static final class OnlyWhatItUses implements IModelTransformer {
        private static final Set<String> KEPT =
                Set.of("--config", "--bar", "--bar-zone", "--session", "--lateness", "--market", "--spread", "--ratio");

        @Override
        public CommandSpec transform(CommandSpec command) {
            Objects.requireNonNull(command.mixins().get("job")).options().stream()
                    .filter(option -> !KEPT.contains(option.longestName())
                            && command.options().contains(option))
                    .toList()
                    .forEach(command::remove);
            return command;
        }
    }
}
