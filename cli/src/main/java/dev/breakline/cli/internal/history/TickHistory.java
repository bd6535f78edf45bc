package dev.breakline.cli.internal.history;

import dev.breakline.cli.internal.process.Handoff;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.exchange.Download;
import dev.breakline.ingest.internal.exchange.ExchangeOptions;
import dev.breakline.ingest.internal.exchange.Listing;
import dev.breakline.ingest.internal.file.ReadReport;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.schemas.Reject;
import dev.breakline.topics.internal.Connection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/** Past ticks, gathered from files, topics or exchanges and put in order on disk, so that none is late for how it was stored. */
public final class TickHistory implements PastTicks {
    private static final int MOST_MEMORY = 16 << 20;

    private final LongPredicate wanted;
    private final Consumer<Reject> rejects;
    private final Progress progress;
    private final TickSorter sorter;
    private final Handoff<TimedTick> toSorter;

    private final List<Input> inputs = new ArrayList<>();
    private final Set<String> newestFirst = new HashSet<>();
    private final Set<String> filesOfBars = new HashSet<>();
    private long size;

    /** {@code wanted} chooses ticks by their time in microseconds; {@code rejects} takes what cannot be read. */
    public TickHistory(Path scratch, LongPredicate wanted, Consumer<Reject> rejects, Progress progress)
            throws IOException {
        this.wanted = wanted;
        this.rejects = rejects;
        this.progress = progress;
        sorter = new TickSorter(
                scratch, (int) Math.min(MOST_MEMORY, Runtime.getRuntime().maxMemory() / 16));
        // Sorting and writing cost nearly as much as parsing, so they get a core of their own.
        toSorter = new Handoff<>(timed -> sorter.add(timed.arrival(), timed.tick()));
    }

    public void readFiles(List<Path> files, ReadOptions options) {
        for (ReadReport report : TickReader.read(files, options, this::addRow, rejects)) {
            inputs.add(new Input(report.source(), report.notes()));
            if (report.holdsBars()) {
                filesOfBars.add(report.source());
            }
            if (report.newestFirst()) {
                newestFirst.add(report.source());
            }
        }
    }

    /** Reads what the topics hold now. */
    public void readTopics(Connection connection, List<String> topics) throws InterruptedException {
        new TopicTicks(wanted, this::add, rejects).read(connection, topics);
        String format = connection.input().encoding().format().toString();
        topics.forEach(topic -> inputs.add(new Input(topic, List.of("a Kafka topic of " + format + " messages"))));
    }

    /** Downloads what traded from {@code from} and before {@code to}, as candles that fit the job's bars. */
    public void download(List<Listing> listings, ExchangeOptions options, JobSettings job, long from, long to)
            throws InterruptedException {
        var download = new Download(listings, options, progress::note);
        for (Listing listing : listings) {
            String symbol = listing.symbol();
            long before = size;
            download.read(listing, job.of(symbol).bars().grid(), from, to, tick -> {
                addRow(Tick.of(tick, symbol, size - before + 1));
                progress.show("Downloading " + symbol, size - before);
            });
            if (size == before) {
                throw new UsageException(symbol + " has no finished bar between --from and --to");
            }
            inputs.add(new Input(
                    symbol,
                    List.of(symbol + ": " + Plural.count(size - before, "tick")
                            + " from the venue's candles and trades")));
        }
    }

    @Override
    public List<Input> inputs() {
        return inputs;
    }

    @Override
    public OptionalLong size() {
        return OptionalLong.of(size);
    }

    @Override
    public Map<String, BarWidth> rowWidths() throws IOException {
        var spacing = new RowSpacing();
        if (!filesOfBars.isEmpty()) {
            ticks().forEachRemaining(row ->
                    spacing.add(row.tick(), filesOfBars.contains(row.tick().source())));
        }
        return spacing.widths();
    }

    @Override
    public Iterator<TimedTick> ticks() throws IOException {
        toSorter.flush();
        return newestFirst.isEmpty() ? sorter.sorted() : new TrueOrder(sorter.sorted(), newestFirst);
    }

    @Override
    public void close() throws IOException {
        toSorter.close();
        sorter.close();
    }

    private void addRow(Tick row) {
        if (wanted.test(row.time())) {
            add(new TimedTick(row.time(), row));
        }
    }

    private void add(TimedTick tick) {
        toSorter.add(tick);
        if (++size % 65_536 == 0) {
            progress.show("Reading", size);
        }
    }
}
