package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.turns.TurnEvent;
import dev.breakline.analytics.turns.internal.Reversion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Passes each bar through the searches in turn.
 *
 * <p>Shocks come first. Nothing learns from a suspect bar, or from those after it, until it has been judged, so a bad
 * print never reaches the estimates.
 */
final class BreakFinder {
    final List<Finding> findings = new ArrayList<>();
    final List<TurnEvent> turns = new ArrayList<>();

    private final Baseline baseline;
    private final RecentBars bars;
    private final ShockRules shocks;
    private final ShockClassifier classifier;
    private final Halvings halvings = new Halvings();
    private final MeanShifts mean;
    private final VolatilityShifts volatility;
    private final Reversion reversion = new Reversion();
    private final Repeats repeats;
    private final double leastScore;

    BreakFinder(Baseline baseline, double falseAlarmEvery) {
        this.baseline = baseline;
        bars = baseline.bars;
        shocks = new ShockRules(baseline, falseAlarmEvery);
        classifier = new ShockClassifier(baseline);
        mean = new MeanShifts(baseline);
        volatility = new VolatilityShifts(baseline);
        repeats = new Repeats(falseAlarmEvery);
        leastScore = Math.log10(falseAlarmEvery);
    }

    /** Returns the bounds of the next bar to be judged, which starts at this time unless it has come already. */
    ShockBounds bounds(long time, BreakSeverity severity) {
        double factor = baseline.next > bars.newest() ? baseline.calendarFactor(time) : bars.factor(baseline.next);
        double discount = repeats.discount(BreakKind.JUMP, baseline.next);
        // In a storm, a price that only just gets there within a bar is often back by its close.
        discount += volatility.stormy ? Repeats.CLEARLY_STRONGER : 0;
        return shocks.bounds(
                baseline.measure(0, factor), volatility.clusters(), leastScore + severity.decades, discount);
    }

    /** Works through the bars up to {@code last}, as far as they can be judged, and fills the two lists afresh. */
    void catchUp(long last) {
        findings.clear();
        turns.clear();
        while (baseline.next <= last) {
            Innovation move = baseline.measure();
            Suspect suspect = shocks.inspect(move, volatility.clusters());
            Finding shock = suspect == null ? null : classifier.classify(suspect);
            if (suspect != null && shock == null) {
                break;
            } else if (suspect == null || shock == null || shock.after() == shock.before()) {
                take(move, null);
            } else {
                takeShock(shock, suspect.unprecedented());
            }
        }
    }

    private void takeShock(Finding shock, boolean unprecedented) {
        boolean jump = shock.kind() == BreakKind.JUMP;
        Finding longSpike = jump ? classifier.longSpike(shock) : null;
        if (longSpike != null) {
            repeats.undoJump();
            findings.add(longSpike);
        }
        boolean told = longSpike != null || note(shock, unprecedented);
        int earlier = findings.size();
        while (baseline.next <= shock.last()) {
            take(baseline.measure(), shock.kind());
        }
        // A jump that completes a halving has said so.
        findings.subList(earlier, findings.size()).removeIf(found -> told && jump && found.kind() == BreakKind.DRIFT);
        shocks.clear();
    }

    /** Shows the slow searches a bar, which may be part of a shock, and learns from it. */
    private void take(Innovation move, @Nullable BreakKind shock) {
        long bar = move.bar();
        Transform transform = baseline.returns.transform();
        Finding change = volatility.inspect(move, leastScore, repeats.discount(BreakKind.VOLATILITY, bar));
        Finding shift = shock == null ? mean.inspect(move, leastScore + repeats.discount(BreakKind.DRIFT, bar)) : null;
        if (shock == BreakKind.SPIKE) {
            baseline.erase();
            mean.search.add(bar, 0);
        } else {
            watchReversion(move, shock != null);
            shocks.pass(move);
            baseline.learn(move, shock != null);
        }
        if (shock == BreakKind.JUMP) {
            mean.search.clear();
        }
        Finding halving = halvings.inspect(baseline, bar, leastScore);
        if (halving != null) {
            // The storm that comes with it is still to be told.
            note(halving, true);
            mean.search.clear();
            shocks.clear();
        } else if (shift != null) {
            mean.accept(shift);
            note(shift, false);
            clear();
        } else if (change != null && !(change.after() > change.before() && mean.explains(bar, change.length()))) {
            volatility.accept(change);
            note(change, change.score() > 0);
            clear();
        }
        // Under a new model the errors are of another size, and that is no break.
        if (baseline.cycle.refitIfDue(bar, mean.search::values, (last, count) -> bars.closes(last - count + 1, last))
                || transform != baseline.returns.transform()) {
            baseline.noise.seed(volatility.restart(Math.max(1, bar - Baseline.SCALE_BARS), bar), Baseline.SCALE_BARS);
            baseline.coming.restart();
            clear();
        }
    }

    private void watchReversion(Innovation move, boolean jump) {
        if (jump) {
            reversion.jump();
            return;
        }
        double close = bars.close(move.bar());
        TurnEvent turn = reversion.add(
                bars.time(move.bar()), close, move.size(), move.factor(), by -> baseline.returns.moved(close, by));
        if (turn != null && !baseline.cycle.isInUse()) {
            turns.add(turn);
            if (baseline.whitener.reverts() != turn.after() > 0) {
                baseline.whitener.forgetReversion();
            }
        }
    }

    /** No later atom may reach back across a break. */
    private void clear() {
        shocks.clear();
        mean.search.clear();
        volatility.search.clear();
    }

    /** Notes a finding, less what earlier events explain of its score, and returns whether it is news. */
    private boolean note(Finding finding, boolean unprecedented) {
        double surplus = unprecedented
                ? Math.max(0, finding.score() - leastScore)
                : finding.score() - leastScore - repeats.discount(finding.kind(), finding.last());
        boolean news = surplus >= 0 && bars.newest() >= BreakDetector.WARM_UP_BARS;
        if (news) {
            repeats.remember(finding.kind(), finding.last(), finding.score() - leastScore);
        }
        findings.add(finding.withScore(news ? leastScore + surplus : 0));
        return news;
    }

    void persist(SnapshotFields fields, int version) {
        shocks.persist(fields);
        classifier.persist(fields);
        // Version 2 has the bar from which a halving may count, and the highest close since.
        long lastHalving = version == 2 ? fields.of(0L) : Long.MAX_VALUE;
        fields.skip(version == 2 ? Double.BYTES : 0);
        mean.persist(fields);
        volatility.persist(fields, version);
        repeats.persist(fields);
        baseline.next = fields.of(baseline.next);
        for (long last = Math.max(lastHalving, baseline.next - Halvings.LONGEST); last < baseline.next - 1; last++) {
            halvings.inspect(baseline, last + 1, Double.POSITIVE_INFINITY);
        }
        if (version >= 3) {
            fields.include(halvings.falls::save, halvings.falls::load);
            reversion.persist(fields);
        }
    }
}
