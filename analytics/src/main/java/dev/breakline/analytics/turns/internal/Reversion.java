package dev.breakline.analytics.turns.internal;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.maths.RunningSlope;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.turns.TurnEvent;
import dev.breakline.analytics.turns.TurnKind;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds when a series ceases or begins to revert to a mean.
 *
 * <p>Each bar scores its move towards the recent mean times its distance from it, both standardised. The scores average
 * 0 on a random walk and 0.37 on an AR(1) of 0.7, and a CUSUM tells the two apart. The mean is a short one, so a series
 * that moves to a new mean is soon seen to revert again.
 */
public final class Reversion {
    private static final int RECENT_BARS = 20;
    private static final int SCALE_BARS = 50;
    private static final int PULL_BARS = 250;
    private static final double LIMIT = 2.5;

    // A score between these two is evidence for no change, so weak reversion raises few turns.
    private static final double GAINED_ABOVE = 0.22;
    private static final double LOST_BELOW = 0.12;
    private static final double ENOUGH_EVIDENCE = 15;

    /** A gain must also take the Dickey-Fuller statistic n(1 - φ) this high, against one lasting mean. */
    private static final double LEAST_DICKEY_FULLER = 40;

    private final RunningMean moveSize = new RunningMean(SCALE_BARS);
    private final RunningMean distanceSize = new RunningMean(SCALE_BARS);

    // The moves from the last close to the two means. The lasting one starts where reversion seems to have begun.
    private double toRecent;
    private final RunningMean toLasting = new RunningMean(PULL_BARS);
    private final RunningSlope pull = new RunningSlope(PULL_BARS, 0, 1);

    // Over the bars with no evidence of a loss, so that the first bars of one hardly bend them.
    private final RunningMean usualPull = new RunningMean(PULL_BARS);
    private final RunningMean usualClose = new RunningMean(PULL_BARS);

    // Until the series has shown its nature, both kinds of evidence gather, and what it shows is no turn.
    private double gained;
    private double lost;
    private boolean known;
    private boolean reverts;

    // As at the last bar with no evidence of a change.
    private long onsetTime;
    private double onsetClose;
    private int barsSinceOnset;

    /** Takes a bar of a jump, which carries the mean with it. */
    public void jump() {
        toRecent = 0;
        toLasting.restart(0, 1);
        usualClose.restart(usualClose.value(), 0);
        barsSinceOnset++;
    }

    /**
     * Takes an ordinary bar.
     *
     * @param move its change, in any measure
     * @param factor how many times wilder than usual the calendar expected it to be
     * @param bounce the moving-average term of the moves, which bid-ask bounce makes negative
     * @param moved gives the price to which a close and a move lead
     */
    public @Nullable TurnEvent add(
            long time, double close, double move, double factor, double bounce, DoubleBinaryOperator moved) {
        barsSinceOnset++;
        // A price that stands still, as on a coarse grid, says nothing either way.
        if (move != 0) {
            weigh(move, factor);
        }
        toRecent = Robust.clip(toRecent - move, 1e300) * (1 - 1.0 / RECENT_BARS);
        toLasting.restart(Robust.clip(toLasting.value() - move, 1e300), toLasting.count());
        toLasting.add(0);
        if (reverts
                ? lost > ENOUGH_EVIDENCE
                : gained > ENOUGH_EVIDENCE && pull.slope() * toLasting.count() >= leastDickeyFuller(bounce)) {
            return turn(moved.applyAsDouble(close, toLasting.value()));
        }
        known |= lost > ENOUGH_EVIDENCE;
        if ((reverts ? lost : gained) == 0) {
            markOnset(time, close);
        }
        return null;
    }

    /**
     * Bounce multiplies a random walk's statistic by the variance of its moves over their long-run variance (Phillips
     * and Perron, 1988), so the bound grows with it. The cap lets a peg pass, whose long-run variance is 0.
     */
    private static double leastDickeyFuller(double bounce) {
        double inflation = (1 + bounce * bounce) / Math.pow(1 + bounce, 2);
        return Robust.clamp(30 * inflation, LEAST_DICKEY_FULLER, 4 * LEAST_DICKEY_FULLER);
    }

    private void markOnset(long time, double close) {
        onsetTime = time;
        onsetClose = close;
        barsSinceOnset = 0;
        if (reverts) {
            usualClose.add(close);
            usualPull.add(pull.slope());
        } else {
            toLasting.restart(0, 1);
            pull.clear();
        }
    }

    private void weigh(double move, double factor) {
        moveSize.add(Math.abs(move / factor));
        distanceSize.add(Math.abs(toRecent));
        double unit = distanceSize.value();
        if (moveSize.value() > 0 && unit > 0) {
            double score = standard(move / factor, moveSize) * standard(toRecent, distanceSize);
            gained = Math.max(0, gained + score - GAINED_ABOVE);
            lost = Math.max(0, lost + LOST_BELOW - score);
            pull.add(Robust.clip(toLasting.value() / unit, SCALE_BARS), Robust.clip(move / unit, SCALE_BARS));
        }
    }

    private static double standard(double value, RunningMean size) {
        return Robust.clip(Math.sqrt(2 / Math.PI) * value / size.value(), LIMIT);
    }

    private @Nullable TurnEvent turn(double mean) {
        if (!reverts) {
            usualClose.restart(mean, RECENT_BARS);
            usualPull.restart(pull.slope(), 1);
        }
        double share = Robust.clamp(usualPull.value(), 1.0 / PULL_BARS, 1);
        double before = reverts ? share : 0;
        var turn = new TurnEvent(
                TurnKind.REVERSION, onsetTime, barsSinceOnset, onsetClose, before, share - before, usualClose.value());
        boolean news = known;
        known = true;
        reverts = !reverts;
        gained = 0;
        lost = 0;
        return news ? turn : null;
    }

    /** Saves or loads the state. */
    public void persist(SnapshotFields fields) {
        moveSize.persist(fields);
        distanceSize.persist(fields);
        toRecent = fields.of(toRecent);
        toLasting.persist(fields);
        pull.persist(fields);
        gained = fields.of(gained);
        lost = fields.of(lost);
        known = fields.of(known);
        reverts = fields.of(reverts);
        onsetTime = fields.of(onsetTime);
        onsetClose = fields.of(onsetClose);
        usualClose.persist(fields);
        usualPull.persist(fields);
        barsSinceOnset = fields.of(barsSinceOnset);
    }
}
