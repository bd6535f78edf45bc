package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Passes each bar through the watches in turn.
 *
 * <p>Shocks come first. Nothing learns from a suspect bar, or from those after it, until it has been judged, so a bad
 * print never reaches the estimates or the slow watches.
 */
final class BreakFinder {
    private final Series series;
    private final ShockRarity rarity;
    private final ShockWatch shocks;
    private final ShockJudge judge;
    private final Aftershocks aftershocks = new Aftershocks();
    private final MeanWatch mean;
    private final VolatilityWatch volatility;
    private final List<Finding> findings = new ArrayList<>();
    private long next = Series.SEED_BARS;

    BreakFinder(Series series, double falseAlarmEvery) {
        this.series = series;
        rarity = new ShockRarity(falseAlarmEvery);
        shocks = new ShockWatch(series, rarity, falseAlarmEvery);
        judge = new ShockJudge(series, rarity);
        mean = new MeanWatch(series, falseAlarmEvery);
        volatility = new VolatilityWatch(series, falseAlarmEvery);
    }

    /** Works through the series' new bars as far as they can be judged. The next call reuses the list returned. */
    List<Finding> catchUp() {
        findings.clear();
        while (next <= series.bars.newest()) {
            Suspect suspect = shocks.inspect(next);
            if (suspect == null) {
                takeOrdinaryBar();
                continue;
            }
            Finding shock = judge.classify(suspect);
            // In noise that is as a rule steady and normal, a large move is more often a new volatility than a shock.
            boolean tame = volatility.steady() && rarity.thinTailed();
            if (shock == null || (tame && judge.tooSoonToTell(suspect, shock))) {
                break;
            }
            if (tame && judge.amongWildBars(suspect, shock)) {
                takeOrdinaryBar();
            } else {
                weigh(shock);
            }
        }
        return findings;
    }

    private void weigh(Finding shock) {
        boolean echo = aftershocks.isEcho(shock);
        boolean crowded = aftershocks.joinCrowd(shock);
        if ((echo && crowded) || shock.size() == 0) {
            takeOrdinaryBar();
            return;
        }
        Finding longSpike = aftershocks.undoneJump(shock, series.bars.newest());
        if (longSpike != null) {
            note(longSpike);
        } else if (echo) {
            note(shock.asEcho());
        } else {
            aftershocks.remember(shock);
            note(shock);
        }
        takeShock(shock);
    }

    private void takeShock(Finding shock) {
        shocks.pass(true);
        for (; next <= shock.last(); next++) {
            volatility.passShock(next);
            if (shock.kind() == BreakKind.SPIKE) {
                series.bars.erase(next);
                mean.passSpike(next);
            } else {
                series.learnJump(next);
                mean.clear();
            }
        }
    }

    private void takeOrdinaryBar() {
        Finding shift = mean.inspect(next);
        Finding change = volatility.inspect(next);
        series.learn(next);
        shocks.pass(shift != null || change != null);
        if (shift != null) {
            mean.accept(shift);
            volatility.clear();
            note(shift);
        } else if (change != null) {
            // Where volatility clusters, wild bars just after a shock are part of it.
            boolean aftermath = !volatility.steady() && aftershocks.inAftermath(next);
            volatility.accept(change);
            mean.clear();
            note(aftermath && change.after() > change.before() ? change.asEcho() : change);
        }
        next++;
    }

    private void note(Finding finding) {
        findings.add(finding);
        if (!finding.echo()) {
            rarity.countEvent();
        }
    }

    void save(SnapshotWriter out) {
        rarity.save(out);
        shocks.save(out);
        aftershocks.save(out);
        mean.save(out);
        volatility.save(out);
        out.writeLong(next);
    }

    void load(SnapshotReader in) {
        rarity.load(in);
        shocks.load(in);
        aftershocks.load(in);
        mean.load(in);
        volatility.load(in);
        next = in.readLong();
    }
}
