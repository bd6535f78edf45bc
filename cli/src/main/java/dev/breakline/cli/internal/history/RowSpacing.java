package dev.breakline.cli.internal.history;

import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.core.internal.tick.Arrival.Tick;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Finds how wide each symbol's bars are, in files that hold bars: the usual step between its first rows. */
final class RowSpacing {
    private static final int SAMPLE = 200;

    private final Map<String, Spacings> bySymbol = new HashMap<>();

    /** Takes rows in time order. */
    void add(Tick row, boolean isBar) {
        Spacings steps = bySymbol.computeIfAbsent(row.symbol(), first -> new Spacings(row.time()));
        steps.allBars &= isBar;
        if (steps.count < SAMPLE && row.time() > steps.last) {
            steps.lengths[steps.count++] = row.time() - steps.last;
            steps.last = row.time();
        }
    }

    int symbols() {
        return bySymbol.size();
    }

    /** For the symbols whose rows are all bars and have more than one time. */
    Map<String, BarWidth> widths() {
        Map<String, BarWidth> widths = new HashMap<>();
        bySymbol.forEach((symbol, steps) -> {
            if (steps.allBars && steps.count > 0) {
                widths.put(symbol, steps.usual());
            }
        });
        return widths;
    }

    private static final class Spacings {
        final long[] lengths = new long[SAMPLE];
        int count;
        long last;
        boolean allBars = true;

        Spacings(long first) {
            last = first;
        }

        BarWidth usual() {
            Arrays.sort(lengths, 0, count);
            long median = lengths[count / 2];
            int months = (int) Math.round((double) median / BarWidth.MEAN_MONTH);
            // Any four months or years in a row differ in length.
            boolean even = count > 3 && lengths[0] == lengths[count - 1];
            if (months > 0 && !even && Math.abs(median - months * BarWidth.MEAN_MONTH) < BarWidth.DAY * 3 / 2) {
                return BarWidth.ofMonths(months);
            }
            // The lower quartile passes over closed hours, and over the short day of a change to summer time.
            return BarWidth.of(lengths[count / 4]);
        }
    }
}
