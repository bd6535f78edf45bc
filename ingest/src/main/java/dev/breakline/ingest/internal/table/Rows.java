package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.LineStream;
import dev.breakline.ingest.internal.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines into cells by the rules of RFC 4180. {@code benchmarks/run csv-splitting} shows why not with FastCSV:
 * given the whole file it is faster, but one stray quote loses every row after it, and given a line at a time it is slower.
 */
final class Rows {
    /** The delimiter of a file of one column. */
    static final char NO_DELIMITER = '\n';

    private static final int USUAL_COLUMNS = 8;
    private static final int MOST_LINES_IN_A_ROW = 50;
    private static final int MOST_PIECES_SKIPPED = 64;
    private static final String TOO_LONG =
            "the line is longer than the limit of " + InputLimits.RECORD_BYTES + " bytes";

    private final Source source;
    private final LineStream lines;
    private final char delimiter;

    Rows(Source source, LineStream lines, char delimiter) {
        this.source = source;
        this.lines = lines;
        this.delimiter = delimiter;
    }

    /** The next row, blank or not; null at the end. */
    @Nullable
    Row next() {
        Line line = lines.next();
        if (line == null) {
            return null;
        }
        if (line.cut()) {
            skipRest(line);
            return flawed(line, TOO_LONG);
        }
        List<String> cells = split(line.text(), delimiter);
        if (cells == null) {
            return overSeveralLines(line);
        }
        return cells.size() > InputLimits.COLUMNS
                ? flawed(line, "the row has more than the limit of " + InputLimits.COLUMNS + " columns")
                : new Row(cells, line.number(), line.text(), null);
    }

    /** The cells of a line, or one more than the limit of them; null if a quote is left open. */
    static @Nullable List<String> split(String line, char delimiter) {
        if (delimiter != ' ' && line.indexOf('"') < 0) {
            return splitPlain(line, delimiter);
        }
        String text = delimiter == ' ' ? line.strip() : line;
        List<String> cells = new ArrayList<>();
        int at = 0;
        while (at <= text.length() && cells.size() <= InputLimits.COLUMNS) {
            while (at < text.length() && text.charAt(at) == ' ') {
                at++;
            }
            // A spreadsheet keeps leading zeros by writing ="007".
            int open = text.startsWith("=\"", at) ? at + 1 : at;
            int close = open < text.length() && text.charAt(open) == '"' ? closingQuote(text, open) : at;
            if (close < 0) {
                return null;
            }
            int end = text.indexOf(delimiter, close);
            end = end < 0 ? text.length() : end;
            boolean quoted = close > at && text.substring(close + 1, end).isBlank();
            cells.add(
                    (quoted ? text.substring(open + 1, close).replace("\"\"", "\"") : text.substring(at, end)).trim());
            at = end + 1;
        }
        return cells;
    }

    // Nearly every line of a large file comes this way.
    private static List<String> splitPlain(String line, char delimiter) {
        List<String> cells = new ArrayList<>(USUAL_COLUMNS);
        for (int at = 0; at <= line.length() && cells.size() <= InputLimits.COLUMNS; ) {
            int end = line.indexOf(delimiter, at);
            end = end < 0 ? line.length() : end;
            cells.add(line.substring(at, end).trim());
            at = end + 1;
        }
        return cells;
    }

    private static int closingQuote(String text, int open) {
        int quote = text.indexOf('"', open + 1);
        while (quote >= 0 && text.startsWith("\"\"", quote)) {
            quote = text.indexOf('"', quote + 2);
        }
        return quote;
    }

    private Row overSeveralLines(Line first) {
        var text = new StringBuilder(first.text());
        for (int more = 0; more < MOST_LINES_IN_A_ROW && text.length() <= InputLimits.RECORD_BYTES; more++) {
            Line line = lines.peek(more);
            if (line == null || line.cut()) {
                break;
            }
            text.append('\n').append(line.text());
            List<String> cells = line.text().indexOf('"') < 0 ? null : split(text.toString(), delimiter);
            if (cells != null) {
                // If the quote closes in the middle of a cell, that is another row's opening quote, and the first was
                // never closed.
                if (cells.stream().anyMatch(cell -> cell.startsWith("\"") && cell.contains("\n"))) {
                    break;
                }
                IntStream.rangeClosed(0, more).forEach(taken -> lines.next());
                return new Row(cells, first.number(), text.toString(), null);
            }
        }
        return flawed(first, "a quote is not closed");
    }

    private void skipRest(Line first) {
        Line piece = first;
        for (int count = 0; piece != null && piece.cut(); count++) {
            if (count == MOST_PIECES_SKIPPED) {
                throw source.unreadable("line " + first.number() + ": " + TOO_LONG);
            }
            piece = lines.next();
        }
    }

    private static Row flawed(Line line, String flaw) {
        return new Row(List.of(), line.number(), line.text(), flaw);
    }
}
