package dev.breakline.ingest.internal.source;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.field.FieldNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** How one file's bytes become text: as the user says, as the file marks, as UTF-8, or else by a legacy code page. */
public final class TextEncoding {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final List<String> CODE_PAGES = List.of(
            "windows-1252",
            "windows-1251",
            "GB18030",
            "windows-31j",
            "x-windows-949",
            "Big5",
            "windows-1250",
            "windows-1254",
            "IBM850");
    private static final Pattern CELL_END = Pattern.compile("[,;\t|]");
    private static final Pattern UNLIKE_WESTERN = Pattern.compile("[^\\x00-\\x7f]{3}");
    private static final char UNDECODED = '\uFFFD';
    private static final int HEADER_ATTEMPTS = 20;
    private static final long NEVER = Long.MAX_VALUE;

    private final @Nullable Charset wide;
    private final boolean stated;
    private final Charset narrow;
    private @Nullable Charset legacy;
    private int attempts;
    // The first line with suspect characters, and the first read in a known code page. They are kept as line numbers so
    // that no result depends on how far another thread has read ahead.
    private volatile long doubtfulFrom = NEVER;
    private volatile long legacyFrom = NEVER;

    TextEncoding(String head, @Nullable Charset stated) {
        Charset marked = head.startsWith("\357\273\277") ? StandardCharsets.UTF_8 : wide(head);
        Charset known = marked != null ? marked : stated;
        boolean isWide = known != null
                && (known.name().contains("UTF-16") || known.name().contains("UTF-32"));
        this.wide = isWide ? known : null;
        this.narrow = known == null || isWide ? StandardCharsets.UTF_8 : known;
        this.stated = stated != null;
    }

    /** The encoding in words, as far as the file has been read. */
    public String describe() {
        if (legacy != null || attempts > 0) {
            return "not UTF-8, so read as " + Objects.requireNonNullElse(legacy, WESTERN)
                    + " (--encoding names another)";
        }
        return Objects.requireNonNullElse(wide, narrow).name();
    }

    /** Whether {@code text} came out of a code page that is probably the wrong one, by all that has been read. */
    public boolean garbles(String text) {
        return garbles(text, NEVER - 1);
    }

    /** The same, judging only by the lines up to this one. */
    public boolean garbles(String text, long line) {
        return line >= doubtfulFrom
                && line < legacyFrom
                && UNLIKE_WESTERN.matcher(text).find();
    }

    /** Converts UTF-16 or UTF-32 to UTF-8, so that line ends can be found as single bytes. */
    InputStream narrowed(InputStream stream) throws IOException {
        return wide == null
                ? stream
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(stream, wide))
                        .setCharset(StandardCharsets.UTF_8)
                        .get();
    }

    String decode(byte[] bytes, int from, int length, long line) {
        String text = new String(bytes, from, length, narrow);
        if (text.indexOf(UNDECODED) >= 0 && !stated && wide == null) {
            if (legacy == null && attempts < HEADER_ATTEMPTS) {
                attempts++;
                legacy = byColumnNames(bytes, from, length);
                legacyFrom = legacy == null ? NEVER : line;
            }
            text = legacy == null ? mixed(bytes, from, length) : new String(bytes, from, length, legacy);
            if (line < doubtfulFrom && UNLIKE_WESTERN.matcher(text).find()) {
                doubtfulFrom = line;
            }
        }
        // Files that were joined have a byte-order mark at the start of each part.
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    // UTF-8 where it is valid and Western elsewhere, as in a file that two programs have edited.
    private static String mixed(byte[] bytes, int from, int length) {
        var decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, from, length);
        CharBuffer out = CharBuffer.allocate(length);
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WESTERN));
        }
        return out.flip().toString();
    }

    private static @Nullable Charset byColumnNames(byte[] bytes, int from, int length) {
        for (String name : CODE_PAGES) {
            Charset page = Charset.isSupported(name) ? Charset.forName(name) : WESTERN;
            boolean named = CELL_END.splitAsStream(new String(bytes, from, length, page))
                    .limit(InputLimits.COLUMNS)
                    .anyMatch(cell -> cell.chars().anyMatch(c -> c > '~' && Character.isLetter(c))
                            && FieldNames.meaning(cell) != null);
            if (named) {
                return page;
            }
        }
        return null;
    }

    private static @Nullable Charset wide(String head) {
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
            return Charset.forName(head.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (head.startsWith("\377\376") || head.matches("(?s)([^\0]\0){2}.*")) {
            return StandardCharsets.UTF_16LE;
        }
        return head.startsWith("\376\377") || head.matches("(?s)(\0[^\0]){2}.*") ? StandardCharsets.UTF_16BE : null;
    }
}
