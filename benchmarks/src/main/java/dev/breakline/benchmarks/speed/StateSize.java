package dev.breakline.benchmarks.speed;

import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/** The bytes that a symbol's models save. Its open bar and the operators' own fields add under 300. */
public final class StateSize {
    private StateSize() {}

    public static void report() {
        var symbol = new OneSymbol();
        var out = new SnapshotWriter();
        int largest = 0;
        int largestEarly = 0;
        for (int bar = 1; bar <= 1_000_000; bar++) {
            symbol.nextBar(result -> {});
            // The trend's unsettled tail breathes, so one moment's size says little.
            if (bar <= 100_000 || bar > 900_000) {
                symbol.models.save(out);
                largest = Math.max(bar == 900_001 ? 0 : largest, out.finish().length);
                largestEarly = bar <= 100_000 ? largest : largestEarly;
            }
        }
        ReportLines.compare(
                "Largest saved state in the last 100,000 of a million bars",
                largest,
                "in the first 100,000",
                largestEarly,
                "bytes");
    }
}
