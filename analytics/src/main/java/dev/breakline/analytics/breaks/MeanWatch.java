package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import org.jspecify.annotations.Nullable;

/** Finds a shift in the mean of the errors: a new drift of a random walk, or a new level of a series that reverts. */
final class MeanWatch {
    private static final double FALSE_ALARM_SHARE = 0.4;
    /** Anything shorter is a shock, or nothing. */
    private static final int FEWEST_BARS = 8;

    private final Series series;
    private final ShiftSearch search;
    private final double leastScore;
    private boolean watchesLevel;

    MeanWatch(Series series, double falseAlarmEvery) {
        this.series = series;
        search = new ShiftSearch(FALSE_ALARM_SHARE, falseAlarmEvery);
        leastScore = Math.log10(falseAlarmEvery);
    }

    /** Looks at an ordinary bar that the series has yet to learn. */
    @Nullable
    Finding inspect(long bar) {
        if (watchesLevel != series.whitener.reverts()) {
            watchesLevel = !watchesLevel;
            search.clear();
        }
        double scale = series.scale(bar) * series.noise.doubt();
        double surprise = series.error(bar) / (scale * series.whitener.doubt(scale));
        double energy = search.add(bar, Robust.clip(surprise, Whitener.ERROR_LIMIT));
        return search.score(energy) < leastScore ? null : confirm(bar, energy);
    }

    private @Nullable Finding confirm(long bar, double energy) {
        RollingPursuit.Match atom = search.best();
        // Wilder bars make strong atoms too; their scatter beyond one standard error gives them away.
        double scatter = search.scatter(bar, atom.length()) - Math.sqrt(2.0 / atom.length());
        double score = search.score(energy / Math.max(1, scatter));
        if (atom.length() < FEWEST_BARS || score < leastScore) {
            return null;
        }
        Onset onset = search.onset(bar);
        double before = watchesLevel ? series.whitener.mean() : series.whitener.drift();
        double after = Robust.mean(
                watchesLevel ? series.bars.closes(onset.bar(), bar) : series.bars.changes(onset.bar(), bar));
        boolean withinGrid = watchesLevel && Math.abs(after - before) < series.stillness.floor();
        if ((after - before) * Math.signum(atom.sum()) <= 0 || withinGrid) {
            return null;
        }
        return new Finding(watchesLevel ? BreakKind.LEVEL : BreakKind.DRIFT, onset, bar, before, after, score, false);
    }

    /** Makes what was found the new normal. */
    void accept(Finding finding) {
        search.alarm();
        // The bars that raised the alarm overstate the shift, so they count for less.
        int barsSeen = Math.max(1, finding.length() / 2);
        if (finding.kind() == BreakKind.LEVEL) {
            series.whitener.restartMean(finding.after(), barsSeen);
        } else {
            series.whitener.restartDrift(finding.after(), series.noise.current(), barsSeen);
        }
    }

    void passSpike(long bar) {
        search.fill(bar, 0);
    }

    void clear() {
        search.clear();
    }

    void save(SnapshotWriter out) {
        search.save(out);
        out.writeBoolean(watchesLevel);
    }

    void load(SnapshotReader in) {
        search.load(in);
        watchesLevel = in.readBoolean();
    }
}
