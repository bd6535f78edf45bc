package dev.breakline.ingest.internal.source;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One file's worth of bytes, already unpacked.
 *
 * @param name the path as the user would know it
 * @param stream supports mark and reset
 * @param again opens the same bytes anew; null for a pipe
 * @param live whether bytes may be slow to come, so that none should be awaited without need
 */
public record Source(
        String name, InputStream stream, @Nullable Opener again, boolean live) {
    static final String STANDARD_INPUT = "standard input";

    private static final int HEAD_BYTES = 512;
    private static final int MAGIC_BYTES = 4;
    private static final long MOST_BYTES_COPIED = 4L << 30;
    private static final Pattern WORKBOOK =
            Pattern.compile("(?s)PK\003\004.{26}(\\[Content_Types].xml|(xl|_rels|docProps)/)");
    private static final Pattern FOLDERS_AND_EXTENSIONS = Pattern.compile(
            "(?is)^.*[/\\\\]|(?<=[^/\\\\])(\\.(csv|tsv|tab|psv|txt|dat|prn|log|jsonl?|ndjson|avro|parquet|parq|pq|snappy|zstd|xls[xm]|gz|gzip|bz2|zst|zip))+$");

    /** Opens a stream. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** Opens a file that is the source itself, with no packing. */
    record FileOpener(Path file) implements Opener {
        // Not Files.newInputStream, which cannot tell how much a named pipe holds.
        @Override
        public InputStream open() throws IOException {
            return new FileInputStream(file.toFile());
        }
    }

    /** Reads a file. */
    public interface FileUser {
        void use(Path file) throws IOException;
    }

    /** Lends the bytes as a file, for formats that are read from their end. A pipe or packed file is copied first. */
    public void asFile(FileUser user) throws IOException {
        if (again instanceof FileOpener opener) {
            user.use(opener.file());
            return;
        }
        Path copy = Files.createTempFile("breakline-", ".table");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                if (IOUtils.copyLarge(stream, out, 0, MOST_BYTES_COPIED + 1) > MOST_BYTES_COPIED) {
                    throw unreadable("piped or packed, it is past the limit of 4 GiB: give it as a file of its own");
                }
            }
            user.use(copy);
        } finally {
            Files.delete(copy);
        }
    }

    /**
     * Calls a decoding library, and turns any failure into a message about this file. On a damaged file, libraries can
     * run out of memory or throw anything.
     */
    public <T> T decoded(String format, Callable<T> step) {
        try {
            return step.call();
        } catch (UsageException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            throw unreadable("%s has a part that does not fit a heap of %d MB. Give more, as with JAVA_OPTS=-Xmx%dm;"
                            .formatted(format, megabytes, 4 * megabytes)
                    + " if that does not help, the file is damaged");
        } catch (StackOverflowError e) {
            throw unreadable(format + " is damaged, or is nested too deeply to read");
        } catch (Exception | NoClassDefFoundError e) {
            throw unreadable(format + " cannot be read: " + Causes.describe(e));
        }
    }

    /** Whether it is a workbook: a zip archive that starts with one of a workbook's parts. */
    public boolean isWorkbook() throws IOException {
        return WORKBOOK.matcher(head()).lookingAt();
    }

    /** The file's name without folders and extensions. */
    public String stem() {
        return name.equals(STANDARD_INPUT) ? "stdin" : stem(name);
    }

    public static String stem(String path) {
        return FOLDERS_AND_EXTENSIONS.matcher(path).replaceAll("");
    }

    /** The first bytes, one to a character, left unread. Of a live source, only those that have come. */
    public String head() throws IOException {
        byte[] head = new byte[HEAD_BYTES];
        stream.mark(HEAD_BYTES);
        int length = stream.readNBytes(head, 0, live ? MAGIC_BYTES : HEAD_BYTES);
        boolean zip = head[0] == 'P' && head[1] == 'K' && head[2] == 3;
        length += stream.readNBytes(
                head, length, zip ? HEAD_BYTES - length : Math.min(stream.available(), HEAD_BYTES - length));
        stream.reset();
        return new String(head, 0, length, StandardCharsets.ISO_8859_1);
    }

    /** The error that refuses this file, with its name before the cause. */
    public UsageException unreadable(String cause) {
        return new UsageException(Printable.of(name + ": " + cause));
    }
}
