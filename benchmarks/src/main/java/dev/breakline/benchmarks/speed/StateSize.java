package dev.breakline.benchmarks.speed;

import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Locale;

/** The bytes that a symbol's models save. Its open bar and the operators' own fields add under 400. */
public final class StateSize {
    private static final int BARS = 300_000;

    private StateSize() {}

    public static void report() {
        report("In pennies", 1);
        report("Adjusted", Math.PI / 3);
    }

    private static void report(String prices, double adjustment) {
        var symbol = new OneSymbol();
        symbol.adjustment = adjustment;
        var out = new SnapshotWriter();
        int[] sizes = new int[BARS];
        for (int bar = 0; bar < BARS; bar++) {
            symbol.nextBar(result -> {});
            symbol.models.save(out);
            sizes[bar] = out.finish().length;
        }
        // The trend's unsettled tail breathes, so one moment's size says little.
        IntSummaryStatistics grown = Arrays.stream(sizes, BARS / 100, BARS).summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "%s: %,d bytes after 10 bars and %,d after 130; grown, %,.0f on average and %,d at most%n",
                prices,
                sizes[9],
                sizes[129],
                grown.getAverage(),
                grown.getMax());
    }
}
