package dev.breakline.ingest.internal.table.time;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.ingest.internal.value.TimeParser;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.Map;

/** When summer time ends, an hour of local times comes twice. The order of a symbol's rows tells which is meant. */
final class RepeatedHour {
    // Rows a little out of order are not the start of the second pass.
    private static final long SLACK = 60_000_000;

    private final ZoneId zone;
    private final TimeParser asUtc;
    private final Map<String, TimesSeen> progress = new HashMap<>();

    private static final class TimesSeen {
        long first;
        long last;
        long step;
    }

    RepeatedHour(ZoneId zone, TimeParser asUtc) {
        this.zone = zone;
        this.asUtc = asUtc;
    }

    /**
     * The time of a symbol's next row. If its text falls in the repeated hour, {@code earlier} is the first of the two
     * times.
     */
    long settle(String symbol, String text, long earlier) {
        if (progress.size() > InputLimits.SYMBOLS_FOLLOWED) {
            progress.clear();
        }
        TimesSeen seen = progress.computeIfAbsent(symbol, key -> {
            var start = new TimesSeen();
            start.first = earlier;
            start.last = earlier;
            return start;
        });
        ZoneOffsetTransition change =
                zone.getRules().getTransition(LocalDateTime.ofInstant(Micros.toInstant(earlier), zone));
        boolean repeats = change != null && change.isOverlap() && asUtc.parse(text) != earlier;
        long time = repeats && change != null
                ? choose(seen, earlier, -1_000_000 * change.getDuration().toSeconds())
                : earlier;
        seen.step = time == seen.last ? seen.step : Math.abs(time - seen.last);
        seen.last = time;
        return time;
    }

    private static long choose(TimesSeen seen, long earlier, long overlap) {
        boolean backwards = seen.last < seen.first || (seen.last == seen.first && earlier + overlap < seen.last);
        long firstPass = backwards ? earlier + overlap : earlier;
        long advance = backwards ? seen.last - firstPass : firstPass - seen.last;
        boolean secondPass = advance < -SLACK || (advance == 0 && seen.step == overlap);
        return secondPass == backwards ? earlier : earlier + overlap;
    }
}
