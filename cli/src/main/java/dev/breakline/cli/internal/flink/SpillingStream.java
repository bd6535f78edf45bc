package dev.breakline.cli.internal.flink;

import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.flink.core.memory.ByteArrayOutputStreamWithPos;
import org.apache.flink.runtime.state.CheckpointStateOutputStream;
import org.apache.flink.runtime.state.StreamStateHandle;
import org.apache.flink.runtime.state.memory.ByteStreamStateHandle;
import org.apache.flink.util.IOUtils;
import org.apache.flink.util.function.SupplierWithException;
import org.jspecify.annotations.Nullable;

/** Keeps a task's state in memory, so that it becomes part of the checkpoint's metadata, or in a file if it is large. */
final class SpillingStream extends CheckpointStateOutputStream {
    private final long mostBytes;
    private final SupplierWithException<CheckpointStateOutputStream, IOException> opener;
    private final ByteArrayOutputStreamWithPos memory = new ByteArrayOutputStreamWithPos();
    private volatile @Nullable CheckpointStateOutputStream file;

    SpillingStream(long mostBytes, SupplierWithException<CheckpointStateOutputStream, IOException> opener) {
        this.mostBytes = mostBytes;
        this.opener = opener;
    }

    @Override
    public void write(int oneByte) throws IOException {
        withRoomFor(1).write(oneByte);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        withRoomFor(length).write(bytes, offset, length);
    }

    @Override
    public long getPos() throws IOException {
        return file == null ? memory.getPosition() : file.getPos();
    }

    /** A file is flushed and synced when its handle is taken. */
    @Override
    public void flush() {}

    @Override
    public void sync() {}

    @Override
    public @Nullable StreamStateHandle closeAndGetHandle() throws IOException {
        if (file != null) {
            return file.closeAndGetHandle();
        }
        return memory.size() == 0
                ? null
                : new ByteStreamStateHandle(UUID.randomUUID().toString(), memory.toByteArray());
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(file);
    }

    private OutputStream withRoomFor(int bytes) throws IOException {
        if (file == null && memory.size() + bytes > mostBytes) {
            file = opener.get();
            file.write(memory.getBuf(), 0, memory.size());
        }
        return file == null ? memory : file;
    }
}
