package dev.breakline.analytics.internal.snapshot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Saves or loads, so that a class lists its fields once and the two orders cannot differ: {@code x = fields.of(x)}
 * writes x and returns it, or returns what it reads.
 */
public final class SnapshotFields {
    private final @Nullable SnapshotWriter out;
    private final SnapshotReader in;

    public SnapshotFields(SnapshotWriter out) {
        this.out = out;
        in = new SnapshotReader(new byte[0]);
    }

    public SnapshotFields(SnapshotReader in) {
        out = null;
        this.in = in;
    }

    /** Saves the newest version of a layout, or loads the one that was saved, and returns it. */
    public int version(String owner, int newest) {
        return of(newest, SnapshotWriter::writeVersion, reader -> reader.readVersion(owner, newest));
    }

    public boolean of(boolean value) {
        return of(value, SnapshotWriter::writeBoolean, SnapshotReader::readBoolean);
    }

    public int of(int value) {
        return of(value, SnapshotWriter::writeInt, SnapshotReader::readInt);
    }

    public long of(long value) {
        return of(value, SnapshotWriter::writeLong, SnapshotReader::readLong);
    }

    // Not boxed, as most fields are of this type.
    public double of(double value) {
        if (out == null) {
            return in.readDouble();
        }
        out.writeDouble(value);
        return value;
    }

    public byte[] of(byte[] values) {
        return of(values, SnapshotWriter::writeBytes, SnapshotReader::readBytes);
    }

    /** Takes values that mostly rise by equal steps, as the times of bars do. */
    public long[] ofTimes(long[] values) {
        return of(values, SnapshotWriter::writeTimes, SnapshotReader::readTimes);
    }

    public double[] ofPrices(double[] values) {
        return of(values, (writer, prices) -> writer.writePrices(prices, 0, prices.length), SnapshotReader::readPrices);
    }

    public int[] of(int[] values) {
        return of(values, SnapshotWriter::writeInts, SnapshotReader::readInts);
    }

    public float[] of(float[] values) {
        return of(values, SnapshotWriter::writeFloats, SnapshotReader::readFloats);
    }

    public long[] of(long[] values) {
        return of(values, SnapshotWriter::writeLongs, SnapshotReader::readLongs);
    }

    public double[] of(double[] values) {
        return of(values, SnapshotWriter::writeDoubles, SnapshotReader::readDoubles);
    }

    /** Takes items that list their own fields. Each that is loaded starts as {@code blank}. */
    public <T> List<T> ofList(List<T> items, T blank, BiFunction<T, SnapshotFields, T> persist) {
        int size = of(items.size());
        List<T> kept = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            kept.add(persist.apply(out == null ? blank : items.get(i), this));
        }
        return kept;
    }

    private <T> T of(T value, BiConsumer<SnapshotWriter, T> write, Function<SnapshotReader, T> read) {
        if (out == null) {
            return read.apply(in);
        }
        write.accept(out, value);
        return value;
    }

    /** Passes over fields of an old layout that are no longer used. */
    public void skip(int bytes) {
        in.skip(bytes);
    }

    /** Includes a part that saves and loads itself. */
    public void include(Consumer<SnapshotWriter> save, Consumer<SnapshotReader> load) {
        if (out == null) {
            load.accept(in);
        } else {
            save.accept(out);
        }
    }
}
