package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.LineStream;
import dev.breakline.ingest.internal.source.Source;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Cuts JSON text into messages without parsing it: one a line, or the items of an array of any length, or values
 * printed over several lines. A broken line spoils only itself.
 */
public final class JsonMessages {
    // Clients put a prompt or the time of receipt before a message.
    private static final Pattern OPENING =
            Pattern.compile("[^{\\[\",;]{0,60}(\\{\\s*([\"'}].*)?|\\[\\s*([{\\[\\]\"].*|\\d+,.*)?)", Pattern.DOTALL);
    private static final Pattern ROW = Pattern.compile("[,;\t|].*\\d|\\d.*[,;\t|]|^[-\\d.]+$");
    private static final int LINES_JUDGED = 10;
    private static final long MOST_CHARS_SKIPPED = 64L * InputLimits.RECORD_BYTES;

    /** Takes each message, which is cut short if it is past the limit of length, and says whether it has had enough. */
    interface Receiver {
        boolean message(String text, long line);
    }

    private final Source source;
    private final Receiver receiver;
    private final StringBuilder message = new StringBuilder();
    private long length;
    private long firstLine;
    private int depth;
    private char last;
    private boolean inString;
    private boolean escaped;
    private boolean oneALine;
    private boolean inArray;
    private boolean done;

    JsonMessages(Source source, Receiver receiver) {
        this.source = source;
        this.receiver = receiver;
    }

    /** Whether JSON starts before any row of a table does. */
    public static boolean startIn(List<Line> sample) {
        for (Line line : sample.stream()
                .filter(line -> !line.text().isBlank())
                .limit(LINES_JUDGED)
                .toList()) {
            String start = line.text().substring(0, Math.min(line.text().length(), 200));
            if (OPENING.matcher(start).matches()) {
                return true;
            }
            if (!start.startsWith("//")
                    && !start.endsWith("}")
                    && ROW.matcher(start).find()) {
                return false;
            }
        }
        return false;
    }

    void read(LineStream lines) {
        boolean goesOn = false;
        for (Line line = lines.next(); line != null; line = done ? null : lines.next()) {
            if (!goesOn && depth > 0 && line.text().startsWith("{") && "[,:".indexOf(last) < 0) {
                deliver();
            }
            scan(line, goesOn);
            goesOn = line.cut();
            if (!goesOn && depth > 0 && (oneALine || inString)) {
                deliver();
            }
        }
        if (depth > 0) {
            deliver();
        }
    }

    private void scan(Line line, boolean goesOn) {
        String text = line.text();
        if (depth == 0 && !goesOn && !startsMessage(text)) {
            if (!text.isBlank() && !text.strip().matches("(?s)[\\],]+|(//|#|```).*")) {
                done = done || receiver.message(text, line.number());
            }
            return;
        }
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (depth == 0) {
                from = at;
                open(text, at, line.number());
            } else if (closes(c)) {
                append(text, from, at + 1);
                oneALine |= firstLine == line.number() && !inArray;
                deliver();
            }
        }
        if (depth > 0) {
            append(text, from, text.length());
        }
    }

    private static boolean startsMessage(String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '{' || c == '[' || c == '"' || text.startsWith("//", at)) {
                return c == '{' || c == '[';
            }
        }
        return false;
    }

    private void open(String text, int at, long line) {
        char c = text.charAt(at);
        inArray &= c != ']';
        if (c == '[' && !inArray && holdsMessages(text, at)) {
            inArray = true;
        } else if (c == '{' || c == '[') {
            depth = 1;
            last = c;
            firstLine = line;
        }
    }

    private static boolean holdsMessages(String text, int bracket) {
        int at = bracket + 1;
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return at == text.length() || text.charAt(at) == '{' || text.charAt(at) == '[';
    }

    private boolean closes(char c) {
        if (inString) {
            inString = escaped || c != '"';
            escaped = !escaped && c == '\\';
            return false;
        }
        last = c > ' ' ? c : last;
        switch (c) {
            case '"' -> inString = true;
            case '{', '[' -> depth++;
            case '}', ']' -> depth--;
            default -> {}
        }
        return depth == 0;
    }

    private void append(String text, int from, int to) {
        length += to - from;
        if (length > MOST_CHARS_SKIPPED) {
            throw source.unreadable("line " + firstLine + ": the message is longer than the limit of "
                    + InputLimits.DOCUMENT_BYTES + " bytes");
        }
        message.append(text, from, Math.min(to, from + InputLimits.DOCUMENT_BYTES + 1 - message.length()));
    }

    private void deliver() {
        done = done || receiver.message(message.toString(), firstLine);
        message.setLength(0);
        length = 0;
        depth = 0;
        inString = false;
        escaped = false;
    }
}
