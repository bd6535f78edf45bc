package dev.breakline.web.internal.monitor;

import dev.breakline.schemas.Bar;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The stream's own time, which in a backfill or a simulation is not the wall's. It is the end of the newest bar and,
 * when bars stop, runs on from there at the wall's pace.
 */
final class StreamClock {
    private static final int OVERDUE_BARS = 10;

    /** Results appear a checkpoint at a time, and a fast stream passes many bars between two. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private @Nullable Heard newest;

    /** A bar's end and width, and when by the wall it came. */
    record Heard(Instant end, Duration width, Instant at) {
        /** A bar found in the topic at start-up says nothing about now: it counts as heard when it ended. */
        static Heard of(Bar bar, Instant now, boolean live) {
            Instant end = bar.getEnd();
            return new Heard(end, Duration.between(bar.getTime(), end), live || end.isAfter(now) ? now : end);
        }
    }

    void note(Heard bar) {
        if (newest == null || !bar.end().isBefore(newest.end())) {
            newest = bar;
        } else if (bar.at().isAfter(newest.at())) {
            newest = new Heard(newest.end(), newest.width(), bar.at());
        }
    }

    @Nullable
    Instant newestBarEnd() {
        return newest == null ? null : newest.end();
    }

    /** Whether a symbol whose last bar is this one has fallen silent. */
    boolean isStale(Heard last, Instant now) {
        if (newest == null || last.at().plus(PATIENCE).isAfter(now)) {
            return false;
        }
        Instant streamNow = newest.end().plus(Duration.between(newest.at(), now));
        return last.end().plus(last.width().multipliedBy(OVERDUE_BARS)).isBefore(streamNow);
    }

    /** Whether every symbol has. */
    boolean allStale(Instant now) {
        return newest != null && isStale(newest, now);
    }
}
