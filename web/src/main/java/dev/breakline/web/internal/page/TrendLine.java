package dev.breakline.web.internal.page;

import dev.breakline.schemas.Segment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A symbol's trend as it stands: the segments that no later one has replaced. */
public final class TrendLine {
    private final Deque<Segment> segments = new ArrayDeque<>();

    public void add(Segment segment) {
        while (!segments.isEmpty() && !segments.getLast().getStart().isBefore(segment.getStart())) {
            segments.removeLast();
        }
        segments.addLast(segment);
    }

    /** Returns how many segments were dropped. */
    public int keepLast(int count) {
        int dropped = 0;
        for (; segments.size() > count; dropped++) {
            segments.removeFirst();
        }
        return dropped;
    }

    public int size() {
        return segments.size();
    }

    public @Nullable Segment current() {
        return segments.peekLast();
    }

    public List<Segment> segments() {
        return List.copyOf(segments);
    }
}
