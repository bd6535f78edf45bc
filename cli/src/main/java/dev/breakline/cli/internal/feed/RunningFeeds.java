package dev.breakline.cli.internal.feed;

import dev.breakline.cli.internal.history.Progress;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.ingest.internal.exchange.LiveFeed;
import dev.breakline.ingest.internal.exchange.Origins;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.feeds.FeedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Feeds every kind of source in the background, each from where it last stopped. */
public final class RunningFeeds implements AutoCloseable {
    private static final Duration PROGRESS_EVERY = Duration.ofMillis(100);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

    private final String feeder;
    private final FeedOptions options;
    private final Connection connection;
    private final PrintWriter notes;
    private final FeedWriter writer;
    private final LiveFeed live;
    private final Progress progress;
    private final Workers workers = new Workers();
    private List<Path> startedFiles = List.of();

    /** {@code feeder} is the command's name. Without {@code thrift}, every tick is sent at once. */
    public RunningFeeds(
            String feeder,
            FeedOptions options,
            Connection connection,
            FeedWriter.@Nullable Thrift thrift,
            PrintWriter notes) {
        this.feeder = feeder;
        this.options = options;
        this.connection = connection;
        this.notes = notes;
        writer = new FeedWriter(connection, thrift);
        live = options.liveFeed(writer);
        progress = new Progress(notes);
    }

    public void start(Origins origins, JobSettings job) throws InterruptedException {
        workers.start("feed-progress", () -> {
            while (true) {
                Optional<String> words = live.progress();
                words.ifPresentOrElse(progress::show, progress::close);
                Thread.sleep((words.isPresent() ? PROGRESS_EVERY : LOOK_EVERY).toMillis());
            }
        });
        startedFiles = origins.files();
        update(origins, job);
        workers.start("feed-files", () -> sendFiles(origins.files()));
    }

    /**
     * Adds instruments, with their history, and drops others, while the rest go on. It takes a call to the venue for each
     * new instrument. Call it once the job runs with these settings, or a newcomer's history misses its market.
     *
     * @throws UsageException if a venue does not know a new instrument; nothing has changed then
     * @throws FailureException if a new instrument's venue is away, or another feed sends it; nor has anything then
     */
    public void update(Origins origins, JobSettings job) throws InterruptedException {
        live.follow(origins.listings(), options.settings(feeder, job, progress::note));
        if (!startedFiles.containsAll(origins.files())) {
            progress.note("A file that is added to the sources is read at the next start.");
        }
    }

    /** Tells the job to wait no longer for the instruments that this command fed in an earlier run, and now does not. */
    public void retireOthers() throws InterruptedException {
        live.retireOthers(feeder);
    }

    /** Throws if a source has failed for good. */
    public void check() {
        workers.check();
        live.check();
    }

    @Override
    public void close() {
        try (writer;
                progress;
                workers) {
            live.close();
        }
    }

    // Standard input may never end, so it cannot be sorted in with the files, and follows them.
    private void sendFiles(List<Path> sources) throws IOException, InterruptedException {
        List<Path> files = sources.stream()
                .filter(path -> !path.equals(FileFeed.STANDARD_INPUT))
                .toList();
        if (!files.isEmpty()) {
            options.fileFeed(connection, notes).send(files, new UnsentTicks(connection));
        }
        if (files.size() < sources.size()) {
            options.fileFeed(connection, notes).send(List.of(FileFeed.STANDARD_INPUT), tick -> true);
        }
    }
}
