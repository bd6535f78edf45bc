package dev.breakline.ingest.internal.source;

import dev.breakline.core.internal.common.InputLimits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into lines of bounded length at LF, CR LF or CR, giving each as soon as its end has come. */
final class LineScanner {
    private static final int FIRST_BUFFER_BYTES = 1 << 16;

    private final Source source;
    private final InputStream stream;
    private final TextEncoding encoding;
    private byte[] buffer = new byte[FIRST_BUFFER_BYTES];
    private int start;
    private int end;
    private long number = 1;
    private boolean afterReturn;
    private boolean ended;

    LineScanner(Source source, InputStream stream, TextEncoding encoding) throws IOException {
        this.source = source;
        this.stream = encoding.narrowed(stream);
        this.encoding = encoding;
    }

    @Nullable
    Line next() {
        if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
            start++;
        }
        afterReturn = false;
        int length = 0;
        do {
            for (int at = start + length; at < end; at++) {
                byte b = buffer[at];
                if (b <= '\r' && (b == '\n' || b == '\r')) {
                    afterReturn = b == '\r';
                    return take(at - start, 1, false);
                }
            }
            length = end - start;
            if (length > InputLimits.RECORD_BYTES) {
                return take(wholeCharacters(), 0, true);
            }
        } while (fill());
        return length == 0 ? null : take(length, 0, false);
    }

    /** Whether more text has come, or none ever will. */
    boolean isReady() {
        try {
            int unread = end - start + stream.available();
            return ended || unread > (afterReturn ? 1 : 0);
        } catch (IOException e) {
            throw Sources.failure(source.name(), e);
        }
    }

    private Line take(int length, int endLength, boolean cut) {
        var line = new Line(encoding.decode(buffer, start, length, number), cut ? number : number++, cut);
        start += length + endLength;
        return line;
    }

    // The length at which to cut an overlong line without splitting a UTF-8 character.
    private int wholeCharacters() {
        int length = InputLimits.RECORD_BYTES;
        while (length > InputLimits.RECORD_BYTES - 3 && (buffer[start + length] & 0xC0) == 0x80) {
            length--;
        }
        return length;
    }

    private boolean fill() {
        if (ended) {
            return false;
        }
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.min(2 * end, InputLimits.RECORD_BYTES + 1));
        }
        try {
            int count = stream.read(buffer, end, buffer.length - end);
            ended = count < 0;
            end += Math.max(count, 0);
            return !ended;
        } catch (IOException e) {
            throw Sources.failure(source.name(), e);
        }
    }
}
