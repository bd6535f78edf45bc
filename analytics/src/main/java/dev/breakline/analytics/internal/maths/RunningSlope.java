package dev.breakline.analytics.internal.maths;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** The slope of a regression through the origin that forgets old points. */
public final class RunningSlope {
    private final double keep;
    private final double priorSlope;
    private final double priorWeight;
    private double squares;
    private double products;

    /** The prior counts as much as points whose squared x add up to {@code priorWeight}. */
    public RunningSlope(int memory, double priorSlope, double priorWeight) {
        this.keep = 1 - 1.0 / memory;
        this.priorSlope = priorSlope;
        this.priorWeight = priorWeight;
    }

    public void add(double x, double y) {
        squares = keep * squares + x * x;
        products = keep * products + x * y;
    }

    public void clear() {
        squares = 0;
        products = 0;
    }

    public double slope() {
        return (products + priorSlope * priorWeight) / (squares + priorWeight);
    }

    public void persist(SnapshotFields fields) {
        squares = fields.of(squares);
        products = fields.of(products);
    }
}
