package dev.breakline.core.internal.tick;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The periods of a symbol that its feed downloaded afterwards, oldest first. Times are microseconds since the epoch.
 *
 * @param series the markets, spreads and ratios that are made of the symbol
 * @param joined when the symbol became part of each of them; release 1.1 did not say
 */
public record Downloads(List<Period> periods, List<String> series, Map<String, Long> joined) {
    public static final Downloads NONE = new Downloads(List.of(), List.of(), Map.of());

    /** Every status repeats all periods, so beyond this many, two old ones are merged. */
    private static final int MOST_PERIODS = 10;

    /**
     * {@code until} is inside it.
     *
     * @param missed whether the symbol should have been watched then; if not, this is a newcomer's history
     */
    public record Period(long after, long until, boolean missed) {}

    public Downloads {
        periods = List.copyOf(periods);
        series = List.copyOf(series);
        joined = Map.copyOf(Objects.requireNonNullElse(joined, Map.of()));
    }

    /** Returns these downloads with a later period added, which is joined to the last if they touch. */
    public Downloads and(Period next) {
        if (next.until <= until()) {
            return this;
        }
        List<Period> all = new ArrayList<>(periods);
        boolean goesOn = !all.isEmpty() && next.after <= until() && all.get(all.size() - 1).missed == next.missed;
        long after = goesOn ? all.remove(all.size() - 1).after : Math.max(next.after, until());
        all.add(new Period(after, next.until, next.missed));
        if (all.size() > MOST_PERIODS) {
            // The first download is never merged with a later one, or its old events would be sent as missed.
            Period older = all.remove(1);
            Period newer = all.get(1);
            all.set(1, new Period(older.after, newer.until, older.missed && newer.missed));
        }
        return new Downloads(all, series, joined);
    }

    /** With the series that are made of the symbol now. It joins the new ones at this time. */
    public Downloads partOf(List<String> names, long now) {
        return new Downloads(
                periods,
                names,
                names.stream()
                        .collect(Collectors.toMap(name -> name, name -> series.contains(name) ? joinedAt(name) : now)));
    }

    public long joinedAt(String name) {
        return joined.getOrDefault(name, 0L);
    }

    /** The end of the last period, or 0. */
    public long until() {
        return periods.isEmpty() ? 0 : periods.get(periods.size() - 1).until;
    }

    /** The end of the last period that was missed, or 0. */
    public long missedUntil() {
        return periods.stream()
                .filter(Period::missed)
                .mapToLong(Period::until)
                .max()
                .orElse(0);
    }

    public Optional<Period> covering(long time) {
        return periods.stream()
                .filter(period -> period.after < time && time <= period.until)
                .findFirst();
    }
}
