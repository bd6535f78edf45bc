package dev.breakline.ingest.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table.
 *
 * @param cells without quotes or padding
 * @param line where it starts in the file, from 1
 * @param raw as it stands in a file of text, else null
 * @param flaw why it could not be split, or null
 */
public record Row(
        List<String> cells,
        long line,
        @Nullable String raw,
        @Nullable String flaw) {
    /** A row that never was a line of text. */
    public static Row of(List<String> cells, long line) {
        return new Row(cells, line, null, null);
    }

    public String text() {
        return raw != null ? raw : String.join(",", cells);
    }

    /** The cell at an index; empty if the row is shorter, or the index is that of no column. */
    public String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int filledWidth() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public long lastLine() {
        return raw == null || raw.indexOf('\n') < 0
                ? line
                : line + raw.chars().filter(c -> c == '\n').count();
    }

    public boolean isBlank() {
        return flaw == null && filledWidth() == 0;
    }

    /** Whether it starts as a comment or a code fence does, or is a rule or an end-of-file mark. */
    boolean looksLikeRemark() {
        String text = text();
        return text.startsWith("#")
                || text.startsWith("//")
                || text.startsWith("```")
                || text.chars().allMatch(c -> c <= ' ' || "-=|:+".indexOf(c) >= 0);
    }
}
