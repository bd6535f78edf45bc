package dev.breakline.cli.internal.feed;

import dev.breakline.cli.internal.history.Progress;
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
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Feeds every kind of source in the background, each from where it last stopped. */
public final class RunningFeeds implements AutoCloseable {
    private static final Duration PROGRESS_EVERY = Duration.ofMillis(100);

    private final Connection connection;
    private final PrintWriter notes;
    private final FeedWriter writer;
    private final Progress progress;
    private final Workers workers = new Workers();
    private @Nullable LiveFeed live;

    public RunningFeeds(Connection connection, PrintWriter notes) {
        this.connection = connection;
        this.notes = notes;
        writer = new FeedWriter(connection);
        progress = new Progress(notes);
    }

    /** {@code feeder} is the command's name. Returns the feed of the instruments. */
    public LiveFeed start(String feeder, Origins origins, FeedOptions options, JobSettings job)
            throws InterruptedException {
        LiveFeed feed = options.liveFeed(feeder, origins.listings(), job, writer, progress::note);
        live = feed;
        workers.start("feed-progress", () -> {
            while (true) {
                feed.progress().ifPresentOrElse(progress::show, progress::close);
                Thread.sleep(PROGRESS_EVERY.toMillis());
            }
        });
        workers.start("feed-files", () -> sendFiles(origins.files(), options));
        return feed;
    }

    /** Throws if a source has failed for good. */
    public void check() {
        workers.check();
        Objects.requireNonNull(live).check();
    }

    @Override
    public void close() {
        try (writer;
                progress;
                workers) {
            Optional.ofNullable(live).ifPresent(LiveFeed::close);
        }
    }

    // Standard input may never end, so it cannot be sorted in with the files, and follows them.
    private void sendFiles(List<Path> sources, FeedOptions options) throws IOException, InterruptedException {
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
