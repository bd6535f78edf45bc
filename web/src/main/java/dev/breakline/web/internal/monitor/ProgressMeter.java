package dev.breakline.web.internal.monitor;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Turns readings of the ticks topic into a rate and a lag. The lag is how long the oldest tick that the job has not
 * finished has waited by the wall, so it means the same for live ticks, a backfill and a simulation.
 */
final class ProgressMeter {
    private static final double RATE_SECONDS = 5;
    private static final int MOST_WAITING = 10_000;

    private final Deque<Reading> recent = new ArrayDeque<>();
    private final Deque<Reading> waiting = new ArrayDeque<>();

    /** The ticks written so far and, once a job has committed any, how many of them it has still to finish. */
    record Offsets(long written, @Nullable Long unfinished) {}

    /** Null is unknown. */
    record Progress(
            @Nullable Double ticksPerSecond,
            @Nullable Long lagTicks,
            @Nullable Double lagSeconds) {
        static final Progress UNKNOWN = new Progress(null, null, null);
    }

    private record Reading(double seconds, long written) {}

    Progress update(double seconds, Offsets offsets) {
        var now = new Reading(seconds, offsets.written());
        if (!recent.isEmpty() && now.written() < recent.getLast().written()) {
            // The topic was made anew.
            recent.clear();
            waiting.clear();
        }
        Long unfinished = offsets.unfinished();
        return new Progress(rate(now), unfinished, unfinished == null ? null : wait(now, unfinished));
    }

    private @Nullable Double rate(Reading now) {
        while (recent.size() > 1 && now.seconds() - recent.getFirst().seconds() > RATE_SECONDS) {
            recent.removeFirst();
        }
        Reading then = recent.peekFirst();
        recent.addLast(now);
        return then == null ? null : (now.written() - then.written()) / (now.seconds() - then.seconds());
    }

    private double wait(Reading now, long unfinished) {
        if (waiting.size() < MOST_WAITING) {
            waiting.addLast(now);
        }
        waiting.removeIf(reading -> reading.written() <= now.written() - unfinished);
        return waiting.isEmpty() ? 0 : now.seconds() - waiting.getFirst().seconds();
    }
}
