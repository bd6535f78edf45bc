package dev.breakline.ingest.internal.source;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines in order, with a bounded view of those to come. */
public final class LineStream {
    private static final int MOST_CHARS_AHEAD = 6 << 20;
    private static final int CHARS_OF_OVERHEAD = 64;

    /** Gives lines, and then null. */
    interface Supply {
        @Nullable
        Line next();
    }

    private final Supply supply;
    private final List<Line> ahead = new ArrayList<>();
    private int taken;
    private long charsAhead;

    LineStream(Supply supply) {
        this.supply = supply;
    }

    public static LineStream of(List<Line> lines) {
        Iterator<Line> rest = lines.iterator();
        return new LineStream(() -> rest.hasNext() ? rest.next() : null);
    }

    /** Takes the next line; null at the end. */
    public @Nullable Line next() {
        if (ahead.isEmpty()) {
            return supply.next();
        }
        Line line = ahead.get(taken++);
        charsAhead -= line.text().length() + CHARS_OF_OVERHEAD;
        if (2 * taken >= ahead.size()) {
            ahead.subList(0, taken).clear();
            taken = 0;
        }
        return line;
    }

    /** The line after the next {@code skipped}, left in place; null at the end, or if it is too far ahead. */
    public @Nullable Line peek(int skipped) {
        while (!holds(skipped)) {
            Line line = isFull() ? null : supply.next();
            if (line == null) {
                return null;
            }
            ahead.add(line);
            charsAhead += line.text().length() + CHARS_OF_OVERHEAD;
        }
        return ahead.get(taken + skipped);
    }

    boolean holds(int skipped) {
        return taken + skipped < ahead.size();
    }

    boolean isFull() {
        return charsAhead > MOST_CHARS_AHEAD;
    }
}
