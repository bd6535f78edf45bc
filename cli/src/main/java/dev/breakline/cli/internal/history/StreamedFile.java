package dev.breakline.cli.internal.history;

import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.file.ReadReport;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.schemas.Reject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A large file that is played while it is parsed, without being sorted on disk. That works only if it is in time order,
 * give or take a few thousand rows, and if its start shows how wide every symbol's bars are. Otherwise its ticks end
 * early and the caller gets {@link NeedsSorting}: usually at once, but from {@link #inputs} if the fault shows late.
 */
public final class StreamedFile implements PastTicks {
    /** A smaller file can be read and sorted in the time that Flink takes to start, so streaming it gains nothing. */
    private static final long LEAST_BYTES = 4 << 20;

    private static final int BATCH = 8_192;
    /** Reading goes on while Flink starts, up to this many batches. */
    private static final int MOST_BATCHES_AHEAD = 128;

    /** Ticks that wait long are copied by the collector, so the lead shrinks to this once the job runs. */
    private static final int USUAL_BATCHES_AHEAD = 4;

    /**
     * The job starts after this many batches. Most files that list one symbol after another show their disorder by
     * then.
     */
    private static final int BATCHES_ON_TRIAL = 32;

    private static final long HEAP_FOR_A_BATCH = 16 << 20;

    /** Says that the file must be read again, into a {@link TickHistory}. */
    public static final class NeedsSorting extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final LongPredicate wanted;
    private final boolean rowsMayBeBars;
    private final TickReader reader;
    private final Workers workers = new Workers();
    private final RowSpacing spacing = new RowSpacing();

    /** The widths that the rows on trial have. The job is built for them, so the whole file must bear them out. */
    private final CompletableFuture<Map<String, BarWidth>> tried = new CompletableFuture<>();

    /** An empty batch is the last. */
    private final BlockingQueue<List<Tick>> batches = new LinkedBlockingQueue<>();

    private final Semaphore room = new Semaphore(
            (int) Math.min(MOST_BATCHES_AHEAD, 1 + Runtime.getRuntime().maxMemory() / HEAP_FOR_A_BATCH));

    private final List<Tick> held = new ArrayList<>();
    private @Nullable Boolean holdsBars;
    private boolean heldInOrder = true;
    private long latest = Long.MIN_VALUE;
    private long passed = Long.MIN_VALUE;
    private volatile boolean lost;
    private volatile List<Input> inputs = List.of();

    /** Without {@code rowsMayBeBars}, no widths are looked for. */
    public StreamedFile(
            Path file, ReadOptions options, boolean rowsMayBeBars, LongPredicate wanted, Consumer<Reject> rejects) {
        this.wanted = wanted;
        this.rowsMayBeBars = rowsMayBeBars;
        reader = new TickReader(options, this::add, rejects, true);
        workers.start("reader", () -> read(file));
    }

    /** Whether the file is large, and can be read again if it needs sorting, which a pipe cannot. */
    public static boolean suits(Path file) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) >= LEAST_BYTES;
    }

    @Override
    public Map<String, BarWidth> rowWidths() {
        Map<String, BarWidth> widths = tried.join();
        if (lost) {
            throw new NeedsSorting();
        }
        return widths;
    }

    @Override
    public Iterator<TimedTick> ticks() {
        rowWidths();
        return new Playing();
    }

    @Override
    public OptionalLong size() {
        return OptionalLong.empty();
    }

    /** Throws what ended the reading early. */
    @Override
    public List<Input> inputs() {
        workers.close();
        if (lost) {
            throw new NeedsSorting();
        }
        workers.check();
        return inputs;
    }

    @Override
    public void close() {
        workers.close();
    }

    private void read(Path file) {
        try {
            inputs = reader.read(List.of(file), this::review).stream()
                    .map(report -> new Input(report.source(), report.notes()))
                    .toList();
            if (!held.isEmpty()) {
                pass(held.size());
            }
            endTrial();
            require(tried.join().equals(spacing.widths()));
        } finally {
            tried.complete(Map.of());
            batches.add(List.of());
        }
    }

    private void review(ReadReport report) {
        require(!report.newestFirst());
        noteWhetherBars(report.holdsBars());
    }

    private void noteWhetherBars(boolean seemsSo) {
        boolean bars = rowsMayBeBars && seemsSo;
        require(holdsBars == null || holdsBars == bars);
        holdsBars = bars;
    }

    private void add(Tick tick) {
        if (!wanted.test(tick.time())) {
            return;
        }
        require(tick.time() >= passed);
        heldInOrder &= tick.time() >= latest;
        latest = Math.max(latest, tick.time());
        held.add(tick);
        if (held.size() == 2 * BATCH) {
            noteWhetherBars(reader.seemsToHoldBars());
            pass(BATCH);
        }
    }

    private void pass(int count) {
        if (!heldInOrder) {
            held.sort(Comparator.comparingLong(Tick::time));
            heldInOrder = true;
        }
        List<Tick> oldest = held.subList(0, count);
        passed = oldest.get(count - 1).time();
        if (Boolean.TRUE.equals(holdsBars)) {
            int symbols = spacing.symbols();
            oldest.forEach(row -> spacing.add(row, true));
            // A newcomer would fail the comparison at the file's end. Stopping now wastes less.
            require(!tried.isDone() || spacing.symbols() == symbols);
        }
        send(new ArrayList<>(oldest));
        oldest.clear();
        if (batches.size() >= BATCHES_ON_TRIAL || room.availablePermits() == 0) {
            endTrial();
        }
    }

    private void endTrial() {
        if (!tried.isDone()) {
            tried.complete(spacing.widths());
        }
    }

    private void require(boolean holds) {
        if (!holds) {
            // The reader may wrap this exception as an error in the file, so the flag is what callers go by.
            lost = true;
            throw new NeedsSorting();
        }
    }

    private void send(List<Tick> batch) {
        try {
            room.acquire();
            batches.add(batch);
        } catch (InterruptedException e) {
            throw stopped();
        }
    }

    private static CancellationException stopped() {
        Thread.currentThread().interrupt();
        return new CancellationException("stopped before the file's end");
    }

    private final class Playing implements Iterator<TimedTick> {
        private Iterator<Tick> batch = Collections.emptyIterator();
        private boolean ended;

        @Override
        public boolean hasNext() {
            if (!batch.hasNext() && !ended) {
                try {
                    batch = batches.take().iterator();
                } catch (InterruptedException e) {
                    throw stopped();
                }
                if (batches.size() < USUAL_BATCHES_AHEAD) {
                    room.release();
                }
                ended = lost || !batch.hasNext();
            }
            return batch.hasNext();
        }

        @Override
        public TimedTick next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Tick tick = batch.next();
            return new TimedTick(tick.time(), tick);
        }
    }
}
