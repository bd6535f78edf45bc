package dev.breakline.core.internal.tick;

import java.util.ArrayList;
import java.util.List;

/**
 * The periods of a symbol that its feed downloaded afterwards, oldest first. What happened in them is no news.
 *
 * @param series the markets, spreads and ratios that are made of the symbol, and so share its history
 */
public record Downloads(List<Period> periods, List<String> series) {
    public static final Downloads NONE = new Downloads(List.of(), List.of());

    /** Beyond these the oldest two become one, since every status repeats them all. */
    private static final int MOST_PERIODS = 10;

    /** Microseconds since the epoch; {@code until} is inside it. */
    public record Period(long after, long until) {}

    public Downloads {
        periods = List.copyOf(periods);
        series = List.copyOf(series);
    }

    /** With a later period, which may go on from the last. */
    public Downloads and(long after, long until) {
        List<Period> all = new ArrayList<>(periods);
        boolean goesOn = !all.isEmpty() && after <= until();
        all.add(new Period(goesOn ? all.remove(all.size() - 1).after : after, Math.max(until, until())));
        if (all.size() > MOST_PERIODS) {
            Period oldest = all.remove(0);
            all.set(0, new Period(oldest.after, all.get(0).until));
        }
        return new Downloads(all, series);
    }

    /** The end of the last period, or 0. */
    public long until() {
        return periods.isEmpty() ? 0 : periods.get(periods.size() - 1).until;
    }

    public boolean cover(long time) {
        return periods.stream().anyMatch(period -> period.after < time && time <= period.until);
    }
}
