package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.internal.maths.Robust;
import java.util.Arrays;

/** The lines through a series' peaks and through its troughs, whose gap says how far the trend may stray. */
final class Envelopes {
    private static final int NEIGHBOURS = 3;
    /** In mean moves from row to row: about 1.4 standard deviations of white noise, and no limit on a smooth curve. */
    private static final double SPIKE = 1.25;

    private Envelopes() {}

    /** The note's ε: half the widest gap. */
    static double tolerance(double[] values, int window) {
        double[] upper = envelope(values, 1, window);
        double[] lower = envelope(values, -1, window);
        double widest = 0;
        for (int i = 0; i < values.length; i++) {
            widest = Math.max(widest, upper[i] - lower[i]);
        }
        return widest / 2;
    }

    /** Peaks more than a window apart are not joined: so slow a swing is trend, and the envelope follows it. */
    private static double[] envelope(double[] values, int sign, int window) {
        double[] envelope = values.clone();
        int previous = -1;
        boolean rising = false;
        for (int i = 0; i + 1 < values.length; i++) {
            double move = sign * (values[i + 1] - values[i]);
            if (rising && move < 0) {
                for (int j = previous + 1; previous >= 0 && i - previous <= window && j < i; j++) {
                    envelope[j] = values[previous] + (values[i] - values[previous]) * (j - previous) / (i - previous);
                }
                previous = i;
            }
            rising = move == 0 ? rising : move > 0;
        }
        return envelope;
    }

    /**
     * Pulls spikes in towards the median of their neighbours. Both the tolerance and the constraint are maxima, so one
     * bad print would otherwise decide the whole trend.
     */
    static double[] withoutSpikes(double[] values) {
        double[] medians = new double[values.length];

        double meanMove = 0;
        for (int i = 0; i < values.length; i++) {
            int reach = Math.min(NEIGHBOURS, Math.min(i, values.length - 1 - i));
            medians[i] = Robust.median(values, i - reach, i + reach + 1);
            meanMove += Math.abs(values[i] - values[Math.max(0, i - 1)]) / values.length;
        }
        double limit = SPIKE * meanMove;
        double[] clipped = new double[values.length];
        Arrays.setAll(clipped, i -> Math.max(medians[i] - limit, Math.min(medians[i] + limit, values[i])));
        return clipped;
    }
}
