package dev.breakline.analytics.internal.snapshot;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/** Collects a model's state as little-endian bytes; {@link SnapshotReader} reads them back in the same order. */
public final class SnapshotWriter {
    /** A new buffer for every model would cost more than filling it. */
    private static final ThreadLocal<SnapshotWriter> REUSED = ThreadLocal.withInitial(SnapshotWriter::new);

    private ByteBuffer buffer;

    public SnapshotWriter() {
        this(1024);
    }

    /** Starts with room for so many bytes, and grows if they are too few. */
    public SnapshotWriter(int expectedBytes) {
        buffer = ByteBuffer.allocate(expectedBytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns what {@code state} writes, which must not call this in turn. */
    public static byte[] bytesOf(Consumer<SnapshotWriter> state) {
        SnapshotWriter out = REUSED.get();
        out.buffer.clear();
        state.accept(out);
        return out.finish();
    }

    /** Starts a layout. A part that writes no version of its own can change only with the version of its owner. */
    public void writeVersion(int version) {
        room(1).put((byte) version);
    }

    public void writeBoolean(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
    }

    public void writeInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    public void writeLong(long value) {
        room(Long.BYTES).putLong(value);
    }

    public void writeDouble(double value) {
        room(Double.BYTES).putDouble(value);
    }

    public void writeString(String value) {
        writeBytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public void writeBytes(byte[] values) {
        writeInt(values.length);
        room(values.length).put(values);
    }

    public void writeInts(int[] values) {
        array(values.length, Integer.BYTES).asIntBuffer().put(values);
    }

    public void writeFloats(float[] values) {
        array(values.length, Float.BYTES).asFloatBuffer().put(values);
    }

    public void writeLongs(long[] values) {
        array(values.length, Long.BYTES).asLongBuffer().put(values);
    }

    /** Writes each run of equal steps as the step and its count, so that even times take a few bytes in all. */
    public void writeTimes(long[] times) {
        writeInt(times.length);
        for (int from = 0, to; from < times.length; from = to) {
            long step = times[from] - (from == 0 ? 0 : times[from - 1]);
            to = from + 1;
            while (to < times.length && times[to] - times[to - 1] == step) {
                to++;
            }
            writeShortened(step);
            writeShortened(to - from);
        }
    }

    /** Writes any doubles, and packs those that lie close together or have few decimal places. */
    public void writePrices(double[] prices, int from, int count) {
        writeInt(count);
        if (count > 0) {
            PackedPrices.write(prices, from, from + count, room(PackedPrices.mostBytes(count)));
        }
    }

    public void writeDoubles(double[] values) {
        array(values.length, Double.BYTES).asDoubleBuffer().put(values);
    }

    /** The bytes written so far. */
    public int size() {
        return buffer.position();
    }

    /** Like {@link #finish}, into an array that is long enough. The rest of it becomes zeros. */
    public byte[] finishInto(byte[] target) {
        System.arraycopy(buffer.array(), 0, target, 0, size());
        Arrays.fill(target, size(), target.length, (byte) 0);
        buffer.clear();
        return target;
    }

    /** Returns a copy of what was written, and starts again with the same buffer. */
    public byte[] finish() {
        byte[] written = Arrays.copyOf(buffer.array(), buffer.position());
        buffer.clear();
        return written;
    }

    // Seven bits to a byte, of which the highest says that more follow.
    private void writeShortened(long value) {
        long bits = value;
        for (; bits >>> 7 != 0; bits >>>= 7) {
            room(1).put((byte) (bits | 0x80));
        }
        room(1).put((byte) bits);
    }

    private ByteBuffer array(int count, int width) {
        writeInt(count);
        ByteBuffer elements = room(count * width).slice().order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + count * width);
        return elements;
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * (buffer.position() + bytes))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
        return buffer;
    }
}
