package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Passes each bar through the watches in turn.
 *
 * <p>Shocks come first. Nothing learns from a suspect bar, or from those after it, until it has been judged, so a bad
 * print never reaches the estimates.
 */
final class BreakFinder {
    private final Baseline baseline;
    private final ShockWatch shocks;
    private final ShockJudge judge;
    private final SlideWatch slides;
    private final MeanWatch mean;
    private final VolatilityWatch volatility;
    private final Repeats repeats;
    private final double leastScore;
    private final List<Finding> findings = new ArrayList<>();
    private long next = Baseline.SEED_BARS;

    BreakFinder(Baseline baseline, double falseAlarmEvery) {
        this.baseline = baseline;
        shocks = new ShockWatch(baseline, falseAlarmEvery);
        judge = new ShockJudge(baseline);
        slides = new SlideWatch(baseline, falseAlarmEvery);
        mean = new MeanWatch(baseline);
        volatility = new VolatilityWatch(baseline);
        repeats = new Repeats(falseAlarmEvery);
        leastScore = Math.log10(falseAlarmEvery);
    }

    /** Returns the newest close that is known to be no bad print. */
    double trustedClose() {
        return baseline.bars.close(Math.min(next - 1, baseline.bars.newest()));
    }

    boolean isUndecided() {
        return next <= baseline.bars.newest();
    }

    /** Returns the close that awaits its verdict, or NaN. */
    double suspectClose() {
        return isUndecided() ? baseline.bars.close(next) : Double.NaN;
    }

    /** Returns the bounds of the next bar to be judged, which starts at this time unless it has come already. */
    ShockBounds bounds(long time, BreakSeverity severity) {
        double factor = next > baseline.bars.newest() ? baseline.calendarFactor(time) : baseline.bars.factor(next);
        return shocks.bounds(
                baseline.measure(next, 0, factor),
                volatility.clusters(),
                leastScore + severity.decades,
                repeats.discount(BreakKind.JUMP, next));
    }

    /** Works through the bars up to {@code last}, as far as they can be judged. The next call reuses the list. */
    List<Finding> catchUp(long last) {
        findings.clear();
        while (next <= last) {
            Move move = baseline.measure(next);
            Suspect suspect = shocks.inspect(move, volatility.clusters());
            Finding shock = suspect == null ? null : judge.classify(suspect);
            if (suspect != null && shock == null) {
                break;
            } else if (suspect == null || shock == null || shock.after() == shock.before()) {
                take(move, null);
            } else {
                takeShock(shock, suspect.unprecedented());
            }
        }
        return findings;
    }

    private void takeShock(Finding shock, boolean unprecedented) {
        boolean jump = shock.kind() == BreakKind.JUMP;
        Finding longSpike = jump ? judge.longSpike(shock) : null;
        if (longSpike != null) {
            repeats.undoJump();
            slides.restart(shock.last());
            findings.add(longSpike);
        } else if (note(shock, unprecedented) && jump) {
            // If the jump completes a slide, it has said so.
            slides.inspect(shock.last());
        }
        while (next <= shock.last()) {
            take(baseline.measure(next), shock.kind());
        }
        shocks.clear();
    }

    /** Shows the slow watches a bar, which may be part of a shock, and learns from it. */
    private void take(Move move, @Nullable BreakKind shock) {
        long bar = next++;
        Finding change = volatility.inspect(move, neededScore(BreakKind.VOLATILITY, bar));
        Finding shift = shock == null ? mean.inspect(move, neededScore(mean.kind(), bar)) : null;
        if (shock == BreakKind.SPIKE) {
            baseline.bars.erase(bar);
            baseline.stillness.flicker();
            mean.passSpike(bar);
        } else {
            shocks.pass(move);
            baseline.learn(move, shock != null);
        }
        if (shock == BreakKind.JUMP) {
            mean.clear();
        }
        Finding slide = slides.inspect(bar);
        if (slide != null) {
            note(slide, true);
        } else if (shift != null) {
            mean.accept(shift);
            note(shift, false);
        } else if (change != null) {
            volatility.accept(change);
            note(change, false);
        } else {
            return;
        }
        shocks.clear();
        mean.clear();
        volatility.clear();
    }

    private double neededScore(BreakKind kind, long bar) {
        return leastScore + repeats.discount(kind, bar);
    }

    /** Notes a finding, less what earlier events explain of its score, and returns whether it is news. */
    private boolean note(Finding finding, boolean unprecedented) {
        double surplus = unprecedented
                ? Math.max(0, finding.score() - leastScore)
                : finding.score() - neededScore(finding.kind(), finding.last());
        boolean news = surplus >= 0 && baseline.bars.newest() >= BreakDetector.WARM_UP_BARS;
        if (news) {
            repeats.remember(finding.kind(), finding.last(), finding.score() - leastScore);
        }
        findings.add(finding.withScore(news ? leastScore + surplus : 0));
        return news;
    }

    void persist(SnapshotFields fields) {
        shocks.persist(fields);
        judge.persist(fields);
        slides.persist(fields);
        mean.persist(fields);
        volatility.persist(fields);
        repeats.persist(fields);
        next = fields.of(next);
    }
}
