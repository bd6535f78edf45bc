package dev.breakline.ingest.internal.source;

import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.common.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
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
    private static final Pattern FOLDERS_AND_EXTENSIONS = Pattern.compile(
            "(?is)^.*[/\\\\]|(?<=[^/\\\\])(\\.(csv|tsv|tab|psv|txt|dat|prn|log|jsonl?|ndjson|avro|gz|gzip|bz2|zst|zip))+$");

    /** Opens a stream. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** The file's name without folders and extensions. */
    public String stem() {
        return name.equals(STANDARD_INPUT)
                ? "stdin"
                : FOLDERS_AND_EXTENSIONS.matcher(name).replaceAll("");
    }

    /** The first bytes, one to a character, left unread. Of a live source, only those that have come. */
    public String head() throws IOException {
        byte[] head = new byte[HEAD_BYTES];
        stream.mark(HEAD_BYTES);
        int length = stream.readNBytes(head, 0, live ? MAGIC_BYTES : HEAD_BYTES);
        length += stream.readNBytes(head, length, Math.min(stream.available(), HEAD_BYTES - length));
        stream.reset();
        return new String(head, 0, length, StandardCharsets.ISO_8859_1);
    }

    /** The refusal of this file. */
    public UsageException unreadable(String cause) {
        return new UsageException(Printable.of(name + ": " + cause));
    }
}
