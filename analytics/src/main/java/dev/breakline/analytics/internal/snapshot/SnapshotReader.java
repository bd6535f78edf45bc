package dev.breakline.analytics.internal.snapshot;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads what a {@link SnapshotWriter} wrote. Bytes that end too soon are an {@link IllegalStateException}. */
public final class SnapshotReader {
    /** Far more than a model keeps, so that a damaged count cannot fill the heap. */
    private static final int MOST_TIMES = 1 << 20;

    private final ByteBuffer buffer;

    public SnapshotReader(byte[] snapshot) {
        buffer = ByteBuffer.wrap(snapshot).order(ByteOrder.LITTLE_ENDIAN);
    }

    /**
     * Reads a layout's version.
     *
     * @throws IllegalStateException if a later release wrote it
     */
    public int readVersion(String owner, int newestKnown) {
        int version = Byte.toUnsignedInt(holding(1).get());
        if (version > newestKnown) {
            throw new IllegalStateException("The saved state of the %s has version %d; this release reads up to %d"
                    .formatted(owner, version, newestKnown));
        }
        return version;
    }

    /** Returns the value that the snapshot ends with, without moving on. */
    public long lastLong() {
        return holding(Long.BYTES).getLong(buffer.limit() - Long.BYTES);
    }

    public void skip(int bytes) {
        holding(bytes).position(buffer.position() + bytes);
    }

    public boolean readBoolean() {
        return holding(1).get() != 0;
    }

    public int readInt() {
        return holding(Integer.BYTES).getInt();
    }

    public long readLong() {
        return holding(Long.BYTES).getLong();
    }

    public double readDouble() {
        return holding(Double.BYTES).getDouble();
    }

    public String readString() {
        return new String(readBytes(), StandardCharsets.UTF_8);
    }

    public byte[] readBytes() {
        byte[] values = new byte[readCount(Byte.BYTES)];
        buffer.get(values);
        return values;
    }

    public int[] readInts() {
        int[] values = new int[readCount(Integer.BYTES)];
        elements(values.length * Integer.BYTES).asIntBuffer().get(values);
        return values;
    }

    public float[] readFloats() {
        float[] values = new float[readCount(Float.BYTES)];
        elements(values.length * Float.BYTES).asFloatBuffer().get(values);
        return values;
    }

    public long[] readLongs() {
        long[] values = new long[readCount(Long.BYTES)];
        elements(values.length * Long.BYTES).asLongBuffer().get(values);
        return values;
    }

    public long[] readTimes() {
        int count = readInt();
        requireWhole(count >= 0 && count <= MOST_TIMES);
        long[] times = new long[count];
        long time = 0;
        for (int at = 0; at < count; ) {
            long step = readShortened();
            long run = readShortened();
            requireWhole(run > 0 && run <= count - at);
            for (int end = at + (int) run; at < end; at++) {
                time += step;
                times[at] = time;
            }
        }
        return times;
    }

    public double[] readPrices() {
        int count = readCount(1);
        return count == 0 ? new double[0] : PackedPrices.read(count, this);
    }

    public double[] readDoubles() {
        double[] values = new double[readCount(Double.BYTES)];
        elements(values.length * Double.BYTES).asDoubleBuffer().get(values);
        return values;
    }

    private ByteBuffer elements(int bytes) {
        ByteBuffer elements = buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + bytes);
        return elements;
    }

    private int readCount(int width) {
        int count = readInt();
        holding((long) count * width);
        return count;
    }

    private long readShortened() {
        long bits = 0;
        byte part = -1;
        for (int shift = 0; part < 0; shift += 7) {
            part = holding(1).get();
            bits |= (part & 0x7FL) << shift;
        }
        return bits;
    }

    ByteBuffer holding(long bytes) {
        requireWhole(bytes >= 0 && bytes <= buffer.remaining());
        return buffer;
    }

    private static void requireWhole(boolean holds) {
        if (!holds) {
            throw new IllegalStateException("The saved state is cut short or damaged");
        }
    }
}
