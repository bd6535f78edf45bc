package dev.breakline.benchmarks;

import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Segment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Usage: FILE [SECONDS]. How soon the job's segments settle, how well they fit, and how many early joins last. */
public final class SegmentWaits {
    /** A join has lasted if one settles within so many bars of it. */
    private static final int NEAR = 3;

    private final List<Bar> bars;
    private final List<Integer> waits = new ArrayList<>();
    private final BitSet settled = new BitSet();
    private final BitSet unsettled = new BitSet();
    private double squares;
    private int settledEnd;
    private int drawnEnd;

    private SegmentWaits(List<Bar> bars) {
        this.bars = bars;
    }

    public static void main(String[] args) {
        List<SymbolBars> symbols = SymbolBars.read("segment-waits", args);
        System.out.println("symbol | bars a segment | median wait | RMS distance from the closes | joins that last");
        for (SymbolBars symbol : symbols) {
            var figures = new SegmentWaits(symbol.bars());
            symbol.run(Segment.class, figures::add, "--model=none");
            System.out.println(symbol.symbol() + " | " + (figures.waits.isEmpty() ? "none settled" : figures));
        }
    }

    private void add(Segment segment, int newest) {
        int end = drawnEnd + segment.getBars();
        if (segment.getSettled()) {
            for (int bar = drawnEnd + 1; bar <= end; bar++) {
                double line = segment.getStartPrice() + segment.getSlope() * (bar - drawnEnd);
                squares += Math.pow(line / bars.get(bar).getClose() - 1, 2);
            }
            waits.add(newest - end);
            settled.set(end);
            settledEnd = end;
        } else if (end < newest) {
            unsettled.set(end);
        }
        // Each redrawing runs from the last settled join to the newest bar.
        drawnEnd = end < newest ? end : settledEnd;
    }

    @Override
    public String toString() {
        double lasted = unsettled.get(0, settledEnd + 1).stream()
                .map(join -> settled.nextSetBit(Math.max(0, join - NEAR)) <= join + NEAR ? 1 : 0)
                .average()
                .orElse(1);
        return String.format(
                Locale.ROOT,
                "%d | %d | %.2f%% | %.0f%%",
                settledEnd / waits.size(),
                waits.stream().sorted().toList().get(waits.size() / 2),
                100 * Math.sqrt(squares / settledEnd),
                100 * lasted);
    }
}
