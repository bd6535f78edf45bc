package dev.breakline.analytics.changes;

import dev.breakline.analytics.internal.maths.LineFit;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Cuts a series into the regimes of least penalised squared error, by optimal partitioning (Jackson et al., 2005). */
final class Partition {
    /** Up to this many rows, every cut is tried. In a longer series, only this many likely cuts are. */
    private static final int MOST_CUTS = 1000;

    private final RegimeLines lines;
    private final int[] cuts;

    /** The rows between each cut and the one before it. */
    private final LineFit[] pieces;

    /** Allows these cuts, which rise from 0 to the number of rows. */
    Partition(RegimeLines lines, int[] cuts) {
        this.lines = lines;
        this.cuts = cuts;
        pieces = new LineFit[cuts.length];
        for (int i = 1; i < cuts.length; i++) {
            pieces[i] = lines.through(cuts[i - 1], cuts[i]);
        }
    }

    static Partition of(RegimeLines lines) {
        int rows = lines.rows();
        if (rows <= MOST_CUTS) {
            return new Partition(lines, IntStream.rangeClosed(0, rows).toArray());
        }
        int stride = (rows + MOST_CUTS - 1) / MOST_CUTS;
        int width = 2 * (stride + RegimeLines.SHORTEST);
        IntStream likely = IntStream.iterate(0, from -> from + 2 * RegimeLines.SHORTEST <= rows, from -> from + stride)
                .map(from -> lines.bestCut(from, Math.min(from + width, rows), RegimeLines::freeWorth));
        return new Partition(
                lines,
                IntStream.concat(likely, IntStream.of(0, rows))
                        .sorted()
                        .distinct()
                        .toArray());
    }

    /**
     * The regimes' edges, from 0 to the number of rows. A regime's start, level and slope each count as a parameter.
     */
    int[] best(double parameterPrice) {
        int[] edges = bestAllowed(parameterPrice);
        if (lines.rows() <= MOST_CUTS) {
            return edges;
        }
        for (int i = 1; i < edges.length - 1; i++) {
            edges[i] = lines.bestCutNear(
                    edges[i],
                    4 * lines.rows() / MOST_CUTS,
                    edges[i - 1],
                    edges[i + 1],
                    (one, other) -> RegimeLines.worth(one, parameterPrice) + RegimeLines.worth(other, parameterPrice));
        }
        // Two cuts may have stood on either side of one change. Now that one has moved onto it, the other can go.
        return new Partition(lines, edges).bestAllowed(parameterPrice);
    }

    private int[] bestAllowed(double parameterPrice) {
        double[] worth = new double[cuts.length];
        int[] previous = new int[cuts.length];
        Arrays.fill(worth, 1, cuts.length, Double.NEGATIVE_INFINITY);
        for (int end = 1; end < cuts.length; end++) {
            LineFit line = pieces[end];
            for (int start = end - 1; start >= 0; start--) {
                double total = worth[start] + RegimeLines.worth(line, parameterPrice) - 2 * parameterPrice;
                if (total > worth[end] && line.weight() >= RegimeLines.SHORTEST) {
                    worth[end] = total;
                    previous[end] = start;
                }
                line = start > 0 ? pieces[start].plus(line) : line;
            }
        }
        IntStream chosen = IntStream.iterate(cuts.length - 1, i -> i > 0, i -> previous[i]);
        return IntStream.concat(IntStream.of(0), chosen.map(i -> cuts[i]))
                .sorted()
                .toArray();
    }
}
