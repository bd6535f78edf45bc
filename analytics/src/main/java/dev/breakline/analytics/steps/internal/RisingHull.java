package dev.breakline.analytics.steps.internal;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;

/**
 * The rising part of the lower convex hull of a stream's cumulative sums. It keeps the edges, oldest first, and not
 * the corners, so that no running total grows and loses precision.
 */
public final class RisingHull {
    private final int mostEdges;
    private final int longestSpan;
    private int[] lengths = new int[8];
    private double[] sums = new double[8];
    private int edges;
    private int span;

    /** Creates a hull that is exact until one of these bounds is met, and then forgets its oldest edge. */
    public RisingHull(int mostEdges, int longestSpan) {
        this.mostEdges = mostEdges;
        this.longestSpan = longestSpan;
    }

    /** Appends a value that counts as {@code width} steps of the stream. */
    public void add(double value, int width) {
        while (edges > 0 && span + width > longestSpan) {
            dropOldest();
        }
        int length = width;
        double sum = value;
        while (edges > 0 && sums[edges - 1] * length >= sum * lengths[edges - 1]) {
            edges--;
            length += lengths[edges];
            sum += sums[edges];
        }
        if (sum <= 0) {
            // A new low of the cumulative sum: no later rise is best started before it.
            clear();
            return;
        }
        if (edges >= mostEdges) {
            dropOldest();
        }
        push(length, sum);
        span += width;
    }

    /** Returns how many edges there are. Each starts at a corner, from which the stream has risen. */
    public int edges() {
        return edges;
    }

    /** Returns the steps from the oldest corner to the newest value. */
    public int span() {
        return span;
    }

    /** Returns how far the stream has risen from the oldest corner, which is further than from any other. */
    public double rise() {
        double sum = 0;
        for (int edge = 0; edge < edges; edge++) {
            sum += sums[edge];
        }
        return sum;
    }

    /** Returns the greatest sum² / length of a rise to the newest value. */
    double energy() {
        double energy = 0;
        int length = 0;
        double sum = 0;
        for (int edge = edges - 1; edge >= 0; edge--) {
            length += lengths[edge];
            sum += sums[edge];
            energy = Math.max(energy, sum * sum / length);
        }
        return energy;
    }

    /** Returns the strongest rise to the newest value among those that count, with its sum times {@code sign}. */
    public RollingPursuit.Match best(int sign, RollingPursuit.Filter counts) {
        int bestLength = 0;
        double bestSum = 0;
        double bestStrength = 0;
        int length = 0;
        double sum = 0;
        for (int edge = edges - 1; edge >= 0; edge--) {
            length += lengths[edge];
            sum += sums[edge];
            double strength = sum / Math.sqrt(length);
            if (strength > bestStrength && counts.test(length, sign * sum)) {
                bestStrength = strength;
                bestLength = length;
                bestSum = sign * sum;
            }
        }
        return new RollingPursuit.Match(bestLength, bestSum);
    }

    public void clear() {
        edges = 0;
        span = 0;
    }

    public void save(SnapshotWriter out) {
        out.writeInt(edges);
        for (int edge = 0; edge < edges; edge++) {
            out.writeInt(lengths[edge]);
            out.writeDouble(sums[edge]);
        }
    }

    public void load(SnapshotReader in) {
        clear();
        for (int left = in.readInt(); left > 0; left--) {
            int length = in.readInt();
            push(length, in.readDouble());
            span += length;
        }
    }

    private void push(int length, double sum) {
        if (edges == lengths.length) {
            lengths = Arrays.copyOf(lengths, 2 * edges);
            sums = Arrays.copyOf(sums, 2 * edges);
        }
        lengths[edges] = length;
        sums[edges] = sum;
        edges++;
    }

    private void dropOldest() {
        span -= lengths[0];
        edges--;
        System.arraycopy(lengths, 1, lengths, 0, edges);
        System.arraycopy(sums, 1, sums, 0, edges);
    }
}
