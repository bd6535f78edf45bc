package dev.breakline.cli.internal.history;

import dev.breakline.core.internal.tick.Arrival.Tick;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.flink.runtime.operators.sort.IndexedSortable;
import org.apache.flink.runtime.operators.sort.QuickSort;

/** A stable sort of any number of ticks in fixed memory: sorted runs go to one file, and are merged when read. */
final class TickSorter implements AutoCloseable {
    private static final int PIECE_BYTES = 1 << 16;

    private final SpilledTicks layout = new SpilledTicks();
    private final FileChannel file;
    private final List<Long> runStarts = new ArrayList<>();
    private final ByteBuffer rows;
    private final ByteBuffer outgoing = buffer(PIECE_BYTES);
    private final long[] keys;
    private final int[] offsets;
    private int count;
    private boolean inOrder = true;
    private long lastSpilledKey;

    TickSorter(Path scratch, int memory) throws IOException {
        file = FileChannel.open(
                Files.createTempFile(scratch, "breakline-", ".ticks"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        rows = buffer(memory);
        keys = new long[memory / SpilledTicks.SHORTEST];
        offsets = new int[keys.length];
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }

    void add(long key, Tick tick) {
        if (rows.remaining() < SpilledTicks.LONGEST) {
            spill();
        }
        inOrder &= count == 0 || key >= keys[count - 1];
        keys[count] = key;
        offsets[count++] = rows.position();
        layout.write(key, tick, rows);
    }

    /** The ticks by key, and those of equal key in the order added. */
    Iterator<TimedTick> sorted() throws IOException {
        spill();
        return new RunMerger(file, runStarts, layout);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void spill() {
        if (count == 0) {
            return;
        }
        if (!inOrder) {
            new QuickSort().sort(new Index());
        }
        try {
            // Input that is already in order stays one run, and needs no merging.
            if (runStarts.isEmpty() || keys[0] < lastSpilledKey) {
                runStarts.add(file.position());
            }
            if (inOrder) {
                drain(rows);
            } else {
                writeByKey();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the sorted ticks to disk", e);
        }
        lastSpilledKey = keys[count - 1];
        count = 0;
        inOrder = true;
        rows.clear();
    }

    private void writeByKey() throws IOException {
        for (int i = 0; i < count; i++) {
            if (outgoing.remaining() < SpilledTicks.LONGEST) {
                drain(outgoing);
            }
            int length = SpilledTicks.lengthAt(rows, offsets[i]);
            outgoing.put(outgoing.position(), rows, offsets[i], length).position(outgoing.position() + length);
        }
        drain(outgoing);
    }

    private void drain(ByteBuffer bytes) throws IOException {
        // In pieces, since a channel first copies what it is given to a direct buffer of that size.
        for (int done = 0; done < bytes.position(); ) {
            done += file.write(bytes.slice(done, Math.min(PIECE_BYTES, bytes.position() - done)));
        }
        bytes.clear();
    }

    /** The rows in memory as one segment of Flink's in-place sort. */
    private final class Index implements IndexedSortable {
        @Override
        public int compare(int i, int j) {
            return keys[i] != keys[j] ? Long.compare(keys[i], keys[j]) : offsets[i] - offsets[j];
        }

        @Override
        public int compare(int segmentI, int i, int segmentJ, int j) {
            return compare(i, j);
        }

        @Override
        public void swap(int i, int j) {
            long key = keys[i];
            keys[i] = keys[j];
            keys[j] = key;
            int offset = offsets[i];
            offsets[i] = offsets[j];
            offsets[j] = offset;
        }

        @Override
        public void swap(int segmentI, int i, int segmentJ, int j) {
            swap(i, j);
        }

        @Override
        public int size() {
            return count;
        }

        @Override
        public int recordSize() {
            return 1;
        }

        @Override
        public int recordsPerSegment() {
            return count + 1;
        }
    }
}
