package dev.breakline.analytics.internal.maths;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** The plain mean of the values so far, until there are {@code memory} of them; from then on it forgets. */
public final class RunningMean {
    private final double memory;
    private final double leastWeight;
    private double value;
    private double count;

    public RunningMean(int memory) {
        this(memory, 0, 0);
    }

    /** Starts as if {@code count} values had averaged {@code value}. */
    public RunningMean(int memory, double value, double count) {
        this.memory = memory;
        leastWeight = 1.0 / memory;
        restart(value, count);
    }

    public void add(double next) {
        if (count < memory) {
            count = Math.min(count + 1, memory);
            value += (next - value) / count;
        } else {
            value += (next - value) * leastWeight;
        }
        // A mean that decays for ever would stay among the subnormal numbers, which are slow.
        value = Math.abs(value) < Double.MIN_NORMAL ? 0 : value;
    }

    /** Adds a value, and returns how far it lies above the mean. */
    public double addAndCompare(double next) {
        add(next);
        return next - value;
    }

    public void restart(double newValue, double newCount) {
        value = newValue;
        count = Math.min(newCount, memory);
    }

    public double value() {
        return value;
    }

    public double count() {
        return count;
    }

    public void persist(SnapshotFields fields) {
        value = fields.of(value);
        count = fields.of(count);
    }
}
