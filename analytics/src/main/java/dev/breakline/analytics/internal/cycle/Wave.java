package dev.breakline.analytics.internal.cycle;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import org.ejml.data.DMatrixRMaj;

/** A sinusoid of any period. */
record Wave(double period, double cosine, double sine) implements Cycle {
    /** The wave whose changes, with a drift, are nearest to these. */
    static Wave of(double[] changes, double period) {
        double[] weights = regression(changes, period).weights();
        return new Wave(period, weights[0], weights[1]);
    }

    /** The periodogram at one frequency, by Goertzel's recursion. */
    static double power(double[] values, double frequency) {
        double weight = 2 * StrictMath.cos(2 * Math.PI * frequency);
        double last = 0;
        double before = 0;
        for (double value : values) {
            double next = value + weight * last - before;
            before = last;
            last = next;
        }
        return last * last + before * before - weight * last * before;
    }

    /** The period that fits best, close to a peak of the periodogram: the lowest point of ever narrower parabolas. */
    static double periodNear(double[] changes, double peakFrequency) {
        double frequency = peakFrequency;
        for (double bins : new double[] {0.25, 0.05, 0.005, 0.0002}) {
            double step = bins / changes.length;
            double below = regression(changes, 1 / (frequency - step)).residual();
            double above = regression(changes, 1 / (frequency + step)).residual();
            double bend = below + above - 2 * regression(changes, 1 / frequency).residual();
            frequency += bend > 0 ? step * Robust.clip((below - above) / (2 * bend), 2) : 0;
        }
        return 1 / frequency;
    }

    private static SubsetFit regression(double[] changes, double period) {
        var rows = new DMatrixRMaj(4, changes.length);
        double turn = 2 * Math.PI / period;
        double chord = 2 * StrictMath.sin(turn / 2);
        for (int row = 0; row < changes.length; row++) {
            rows.unsafe_set(0, row, -chord * StrictMath.sin(turn * (row + 0.5)));
            rows.unsafe_set(1, row, chord * StrictMath.cos(turn * (row + 0.5)));
            rows.unsafe_set(2, row, 1);
            rows.unsafe_set(3, row, changes[row]);
        }
        return SubsetFit.saturated(NormalEquations.ofRows(rows));
    }

    @Override
    public int parameters() {
        return 2;
    }

    @Override
    public double at(int row) {
        double angle = 2 * Math.PI * row / period;
        return cosine * StrictMath.cos(angle) + sine * StrictMath.sin(angle);
    }
}
