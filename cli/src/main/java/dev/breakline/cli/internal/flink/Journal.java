package dev.breakline.cli.internal.flink;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/**
 * A file of checkpoints, in which each is compressed against the one before, so that it takes about the room of what
 * changed. An entry is a mark, the checkpoint's size, the frame's size, and a Zstandard frame with a checksum.
 */
final class Journal {
    /** Then the file starts over with a whole checkpoint, which bounds its size and the time to read it. */
    static final int MOST_ENTRIES = 360;

    /** Begins each entry. Its last byte is the format's version. */
    private static final long MARK = 0xB7EA_C11E_70C5_A101L;

    private static final int HEADER = Long.BYTES + 2 * Integer.BYTES;
    private static final byte[] NOTHING = {};

    private final Path file;
    private byte[] last = NOTHING;
    private int entries;

    /** Its first entry replaces whatever the file holds. */
    Journal(Path file) {
        this.file = file;
    }

    /** Returns once the checkpoint would survive a power cut. */
    synchronized void add(byte[] checkpoint) throws IOException {
        int place = entries % MOST_ENTRIES;
        entries = 0; // after a failure it starts over
        if (place == 0) {
            Path fresh = file.resolveSibling(file.getFileName() + ".new");
            Files.deleteIfExists(fresh);
            append(fresh, entry(NOTHING, checkpoint));
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
            Utils.flushDir(file.getParent());
        } else {
            append(file, entry(last, checkpoint));
        }
        last = checkpoint;
        entries = place + 1;
    }

    /** The last checkpoint that was written in full. A power cut may have torn one more, on which nothing rests. */
    static byte[] newest(Path file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
        byte[] newest = NOTHING;
        do {
            int start = in.position();
            Optional<byte[]> next = next(in, newest);
            if (next.isEmpty()) {
                if (start == 0
                        || IntStream.range(start + 1, in.limit() - HEADER).anyMatch(at -> in.getLong(at) == MARK)) {
                    throw new IOException("its entry at byte " + start + " cannot be read");
                }
                break;
            }
            newest = next.get();
        } while (in.hasRemaining());
        return newest;
    }

    private static Optional<byte[]> next(ByteBuffer in, byte[] before) {
        if (in.remaining() < HEADER || in.getLong() != MARK) {
            return Optional.empty();
        }
        int size = in.getInt();
        int frameSize = in.getInt();
        if (frameSize <= 0 || frameSize > in.remaining()) {
            return Optional.empty();
        }
        var frame = new byte[frameSize];
        in.get(frame);
        try (var zstd = new ZstdDecompressCtx()) {
            return size > 0 && Zstd.getFrameContentSize(frame) == size
                    ? Optional.of(zstd.loadDict(before).decompress(frame, size))
                    : Optional.empty();
        } catch (ZstdException damaged) {
            return Optional.empty();
        }
    }

    private static byte[] entry(byte[] before, byte[] checkpoint) {
        // Zstandard's usual window and table are too small to find all of the checkpoint before.
        int bits = Math.max(16, Integer.SIZE - Integer.numberOfLeadingZeros(checkpoint.length));
        try (var zstd = new ZstdCompressCtx()) {
            byte[] frame = zstd.setLevel(1)
                    .setChecksum(true)
                    .setWindowLog(bits + 1)
                    .setHashLog(bits - 2)
                    .loadDict(before)
                    .compress(checkpoint);
            return ByteBuffer.allocate(HEADER + frame.length)
                    .putLong(MARK)
                    .putInt(checkpoint.length)
                    .putInt(frame.length)
                    .put(frame)
                    .array();
        }
    }

    private static void append(Path to, byte[] entry) throws IOException {
        try (var out = new FileOutputStream(to.toFile(), true)) {
            long end = Files.size(to);
            try {
                out.write(entry);
                out.getFD().sync();
            } catch (IOException e) {
                // Flink gives this checkpoint up, so no later start may find it.
                out.getChannel().truncate(end);
                throw e;
            }
        }
    }
}
