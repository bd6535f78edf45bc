package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.List;

/** Measures moves by the {@link Transform} that best fits how their size follows the level of the series. */
final class Returns {
    /** Larger closes and moves count as this, so that no sum of a few overflows. */
    static final double LARGEST = 1e300;

    /** A price rises on this share of its bars at least, and falls on as many. A policy rate or a counter does not. */
    private static final double BOTH_WAYS = 0.05;

    /** A series whose bars move it by this share of itself is as likely a spread as a price. */
    private static final double NEAR_ZERO = 0.05;

    /** By how much another transform must lower the sum of squared residuals to take over. */
    private static final double CHANGE_COST = 2;

    /** The standard errors of evidence that it takes to call a spread a price. */
    private static final double SPREAD_DOUBT = 2.5;

    private static final List<Transform> TRANSFORMS = List.of(Transform.DIFFERENCE, Transform.RATIO, Transform.ODDS);

    private final Measure measure;
    private final RunningMean rises = new RunningMean(Baseline.HABIT_BARS);
    private final RunningMean falls = new RunningMean(Baseline.HABIT_BARS);
    private final RunningMean relativeMove = new RunningMean(Baseline.HABIT_BARS);
    private final List<TransformFit> fits = List.of(new TransformFit(), new TransformFit(), new TransformFit());
    private boolean wasNegative;
    private boolean mayBeChance = true;
    Transform transform = Transform.DIFFERENCE;

    /** Multiplies every move, so that a change of transform leaves small moves as they were. */
    private double gain = 1;

    Returns(Measure measure) {
        this.measure = measure;
    }

    /** Returns whether ratios have never been ruled out. */
    boolean mayBePrice() {
        return measure == Measure.AUTO && !wasNegative;
    }

    double move(double from, double to) {
        return Robust.clip(gain * transform.move(from, to), LARGEST);
    }

    /** Returns the close that this move leads to. */
    double moved(double from, double move) {
        return Robust.clip(transform.moved(from, move / gain), LARGEST);
    }

    /** Returns a small move in price units, at this price. */
    double inPrice(double move, double price) {
        double unit = Math.min(Math.abs(transform.unit(price)), LARGEST);
        return Robust.clip(Robust.clip(move / gain, LARGEST) * unit, LARGEST);
    }

    /**
     * Learns from a move that was no bad print, and chooses the transform of the next.
     *
     * @param foreseen the close that a cycle predicted, or else {@code from}
     */
    void learn(double from, double to, double foreseen, boolean jump) {
        rises.add(to > from ? 1 : 0);
        falls.add(to < from ? 1 : 0);
        relativeMove.add(jump ? relativeMove.value() : Math.abs(Transform.share(from, to)));
        mayBeChance &= from >= 0 && from <= 1;
        if (Math.min(from, to) > 0 && foreseen == from && isPlainlyAPrice()) {
            return;
        }
        weigh(from, to, foreseen);
        Transform best = switch (measure) {
            case AUTO -> likeliest(to, wasNegative || foreseen != from);
            case RATIO -> to > 0 ? Transform.RATIO : Transform.DIFFERENCE;
            case DIFFERENCE -> Transform.DIFFERENCE;
        };
        if (best != transform) {
            double oldUnit = Math.max(transform.unit(transform.unit(to) > 0 ? to : from), Double.MIN_VALUE);
            gain = Robust.clamp(gain * (best.unit(to) / oldUnit), Double.MIN_NORMAL, LARGEST);
            transform = best;
        }
    }

    private void weigh(double from, double to, double foreseen) {
        // One negative close, or a stuck one, is more likely an accident.
        if (Math.max(from, to) < 0 && to != from) {
            wasNegative = true;
        } else if (from > 0 && from != 1 && to != foreseen) {
            double logSize = Math.log(Math.abs(to - foreseen));
            for (int i = 0; i < candidates(); i++) {
                fits.get(i).add(logSize - Math.log(TRANSFORMS.get(i).unit(from)));
            }
        }
    }

    /** A price this far from zero would stay with ratios whatever the evidence, so none is gathered. */
    private boolean isPlainlyAPrice() {
        return transform == Transform.RATIO && mayBePrice() && movesBothWays() && relativeMove.value() < NEAR_ZERO / 25;
    }

    private boolean movesBothWays() {
        return Math.min(rises.value(), falls.value()) >= BOTH_WAYS;
    }

    private int candidates() {
        return TRANSFORMS.size() - (mayBeChance ? 0 : 1);
    }

    /**
     * A series is taken for a price unless it has been negative or has a cycle. The evidence against that must be the
     * stronger the further it is from zero, and the more its volatility wanders: a falling share grows wilder too.
     */
    private Transform likeliest(double level, boolean spread) {
        Transform best = Transform.DIFFERENCE;
        double nearness = relativeMove.value() / NEAR_ZERO;
        double doubt = spread ? Math.max(SPREAD_DOUBT, nearness) : 1 / nearness;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < candidates() && movesBothWays(); i++) {
            Transform candidate = TRANSFORMS.get(i);
            boolean presumed = candidate == (spread ? Transform.DIFFERENCE : Transform.RATIO);
            double cost = fits.get(i).cost(presumed ? 0 : doubt) + (candidate == transform ? 0 : CHANGE_COST);
            if (candidate.unit(level) > 0 && cost < least) {
                least = cost;
                best = candidate;
            }
        }
        return best;
    }

    void persist(SnapshotFields fields, int version) {
        rises.persist(fields);
        falls.persist(fields);
        relativeMove.persist(fields);
        if (version == 2) {
            // Release 1.1 chose by three other estimates. Its choice is kept, and they are skipped.
            fields.skip(3 * 2 * Double.BYTES);
            wasNegative = fields.of(wasNegative);
            transform = fields.of(false) ? Transform.RATIO : Transform.DIFFERENCE;
            wasNegative &= transform == Transform.DIFFERENCE;
        } else {
            fits.forEach(fit -> fit.persist(fields));
            wasNegative = fields.of(wasNegative);
            mayBeChance = fields.of(mayBeChance);
            transform = TRANSFORMS.get(fields.of(TRANSFORMS.indexOf(transform)));
        }
        gain = fields.of(gain);
    }
}
