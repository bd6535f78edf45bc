package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.turns.TurnEvent;
import dev.breakline.analytics.turns.internal.Reversion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Passes each bar through the searches, and collects what they find.
 *
 * <p>Shocks come first. Nothing learns from a bar that looks like one until it is known to be a jump or a spike, so a
 * bad print never reaches the estimates.
 */
final class BreakFinder {
    static final Reading NOTHING = new Reading(List.of(), List.of());

    /** Beyond this, odds mean nothing. */
    private static final double HIGHEST_SCORE = 20;

    private final List<BreakEvent> events = new ArrayList<>();
    private final List<Disturbance> disturbances = new ArrayList<>();
    private final List<TurnEvent> turns = new ArrayList<>();

    private final BreakSettings settings;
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

    BreakFinder(Baseline baseline, BreakSettings settings) {
        this.settings = settings;
        this.baseline = baseline;
        bars = baseline.bars;
        shocks = new ShockRules(baseline, settings.falseAlarmEvery);
        classifier = new ShockClassifier(baseline);
        mean = new MeanShifts(baseline);
        volatility = new VolatilityShifts(baseline);
        repeats = new Repeats(settings.falseAlarmEvery);
        leastScore = Math.log10(settings.falseAlarmEvery);
    }

    /** Returns the bounds of the next bar to be judged, which starts at this time unless it has come already. */
    ShockBounds bounds(long time, BreakSeverity severity) {
        Innovation move = baseline.measure(0, baseline.next > bars.newest() ? time : bars.time(baseline.next));
        double discount = repeats.discount(BreakKind.JUMP, baseline.next);
        // In a storm, a price that only just passes a bound is often back by the bar's close.
        discount += volatility.stormy ? Repeats.CLEARLY_STRONGER : 0;
        return shocks.bounds(move, volatility.clusters(), leastScore + severity.decades, discount);
    }

    /** Works through the bars up to {@code last}, or to a shock that needs later bars, and returns what it found. */
    Reading catchUp(long last) {
        events.clear();
        disturbances.clear();
        turns.clear();
        while (baseline.next <= last) {
            Innovation move = baseline.measure();
            ShockRules.Suspect suspect = shocks.inspect(move, volatility.clusters());
            Finding shock = suspect == null ? null : classifier.classify(suspect);
            if (suspect != null && shock == null) {
                break;
            } else if (suspect == null || shock == null || shock.after() == shock.before()) {
                take(move, null, false);
            } else {
                takeShock(shock, suspect.unprecedented());
            }
        }
        return disturbances.isEmpty() && turns.isEmpty() ? NOTHING : new Reading(events, disturbances, turns);
    }

    private void takeShock(Finding shock, boolean unprecedented) {
        Finding longSpike = shock.kind() == BreakKind.JUMP ? classifier.longSpike(shock) : null;
        if (longSpike != null) {
            repeats.undoJump();
        }
        boolean told = note(longSpike == null ? shock : longSpike, unprecedented) || longSpike != null;
        while (baseline.next <= shock.last()) {
            take(baseline.measure(), shock.kind(), told);
        }
        shocks.clear();
    }

    /** Shows a bar to the searches for slow changes, and learns from it. It may be part of a shock, told or not. */
    private void take(Innovation move, @Nullable BreakKind shock, boolean told) {
        long bar = move.bar();
        Transform transform = baseline.returns.transform;
        Finding change = volatility.inspect(move, leastScore, repeats);
        Finding shift = shock == null ? mean.inspect(move, leastScore, repeats) : null;
        if (shock == BreakKind.SPIKE) {
            baseline.erase(move);
            mean.search.add(bar, 0);
        } else {
            watchReversion(move, shock != null);
            shocks.pass(move);
            baseline.learn(move, shock != null);
        }
        if (shock == BreakKind.JUMP) {
            mean.search.clear();
        }
        Finding halving = halvings.inspect(baseline, bar, shock == BreakKind.SPIKE ? 0 : move.size(), leastScore);
        if (halving != null) {
            if (!told) {
                note(halving, true);
            }
            // The search for volatility goes on, as a storm often comes with a halving.
            mean.search.clear();
            shocks.clear();
        } else if (shift != null) {
            mean.accept(shift);
            note(shift, false);
            clear();
        } else if (change != null && !(change.after() > change.before() && mean.explains(bar, change.length()))) {
            volatility.accept(change);
            note(change, true);
            clear();
        }
        // Under a new model the errors are of another size, and that is no break.
        if ((baseline.cycle.isRefitDue(bar) && refitCycle(bar)) || transform != baseline.returns.transform) {
            baseline.noise.seed(volatility.restart(Math.max(1, bar - Baseline.SCALE_BARS), bar), Baseline.SCALE_BARS);
            baseline.coming.restart();
            clear();
        }
    }

    private boolean refitCycle(long bar) {
        return baseline.cycle.refit(mean.search.values(bar, RecentBars.CAPACITY), bars.closes(bars.oldest(), bar));
    }

    private void watchReversion(Innovation move, boolean jump) {
        if (jump) {
            reversion.jump();
            return;
        }
        double close = bars.close(move.bar());
        double bounce = baseline.whitener.carryOver();
        TurnEvent turn = reversion.add(
                bars.time(move.bar()), close, move.size(), move.factor(), bounce, baseline.returns::moved);
        if (turn != null && !baseline.cycle.isInUse()) {
            turns.add(turn);
            if (baseline.whitener.reverts != turn.after() > 0) {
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

    /** Records a finding, and returns whether it is news: no repeat of an earlier event, or exempt from that rule. */
    private boolean note(Finding finding, boolean exempt) {
        BreakKind kind = finding.kind();
        int barsAgo = (int) (bars.newest() - finding.onset().bar());
        disturbances.add(new Disturbance(kind, barsAgo, finding.length(), finding.before(), finding.after()));
        double score = exempt
                ? Math.max(finding.score(), leastScore)
                : finding.score() - repeats.discount(kind, finding.last());
        if (finding.score() == 0 || score < leastScore || bars.newest() < BreakDetector.WARM_UP_BARS) {
            return false;
        }
        repeats.remember(kind, finding.last(), finding.score() - leastScore);
        if (isWanted(finding)) {
            events.add(new BreakEvent(
                    kind,
                    bars.time(finding.onset().bar()),
                    bars.time(finding.onset().earliest()),
                    bars.time(finding.onset().latest()),
                    finding.before(),
                    finding.after(),
                    Math.min(score, HIGHEST_SCORE),
                    BreakSeverity.of(score - leastScore)));
        }
        return true;
    }

    /** Applies the user's filters. A drift's size is how far the close lies from where the old drift would have led. */
    private boolean isWanted(Finding finding) {
        double from = bars.close(finding.onset().bar() - 1);
        double to = bars.close(finding.last());
        double size = finding.kind() == BreakKind.DRIFT
                ? to - baseline.returns.moved(from, finding.length() * baseline.returns.move(to, to + finding.before()))
                : finding.after() - finding.before();
        return finding.after() != finding.before()
                && settings.kinds.contains(finding.kind())
                && Math.abs(size) >= settings.leastSize(from);
    }

    void persist(SnapshotFields fields, int version) {
        shocks.persist(fields);
        classifier.persist(fields);
        // Version 2 has the bar from which a halving may count, and the highest close since.
        long lastHalving = version == 2 ? fields.of(0L) : Long.MAX_VALUE;
        fields.skip(version == 2 ? Double.BYTES : 0);
        mean.search.persist(fields);
        // Version 2 has a flag here for a series that reverts.
        fields.skip(version == 2 ? 1 : 0);
        volatility.persist(fields, version);
        repeats.persist(fields);
        baseline.next = fields.of(baseline.next);
        for (long last = Math.max(lastHalving, baseline.next - Halvings.LONGEST); last < baseline.next - 1; last++) {
            halvings.inspect(baseline, last + 1, baseline.excess(last, last + 1), Double.POSITIVE_INFINITY);
        }
        if (version >= 3) {
            fields.include(halvings.falls::save, halvings.falls::load);
            reversion.persist(fields);
        }
    }
}
