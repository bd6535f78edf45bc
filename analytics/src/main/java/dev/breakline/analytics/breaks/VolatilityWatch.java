package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a shift in the size of the errors. It works on the square roots of their sizes, which are nearly normal. */
final class VolatilityWatch {
    private static final double FALSE_ALARM_SHARE = 0.1;
    /** The standard deviation of √|z| over its mean, for normal z. */
    private static final double ROOT_SPREAD = 0.4247;

    private static final double VALUE_LIMIT = 3;
    private static final int FEWEST_ERRORS = 4;
    private static final double LEAST_RISE = 1.25;
    /** A short calm is often only a run of trades on one side of the spread. */
    private static final int FEWEST_CALM_BARS = 18;

    /** In floors of a still price: about one tick. */
    private static final double GRID_FLICKER = 1.6;

    private static final double STEADY_DISPERSION = 1.5;

    private final Series series;
    private final ShiftSearch search;
    private final double leastScore;
    private final RunningMean usualRoot = new RunningMean(500);
    private long regimeStart = Series.SEED_BARS;

    VolatilityWatch(Series series, double falseAlarmEvery) {
        this.series = series;
        search = new ShiftSearch(FALSE_ALARM_SHARE, falseAlarmEvery);
        leastScore = Math.log10(falseAlarmEvery);
    }

    /** Looks at an ordinary bar that the series has yet to learn. */
    @Nullable
    Finding inspect(long bar) {
        double size = Math.min(Math.abs(series.error(bar)), 2 * NoiseScale.ERROR_LIMIT * series.scale(bar));
        double root = Math.sqrt(size / series.bars.factor(bar));
        double spread = ROOT_SPREAD * Math.max(usualRoot.value(), Math.sqrt(series.floor(bar)));
        double value = (root - usualRoot.value()) / (spread * Math.sqrt(1 + 1 / usualRoot.count()));
        usualRoot.add(root);
        double score = search.score(search.add(bar, Robust.clip(value, VALUE_LIMIT)));
        return score < leastScore ? null : confirm(bar, score);
    }

    private @Nullable Finding confirm(long bar, double score) {
        boolean rose = search.best().sum() > 0;
        if (!rose && search.best().length() < FEWEST_CALM_BARS) {
            return null;
        }
        RecentBars bars = series.bars;
        Onset onset = search.onset(bar);
        long oldest = Math.max(regimeStart, bars.newest() - RecentBars.CAPACITY + 2);
        double[] earlier = bars.errors(oldest, onset.bar() - 1);
        double[] later = errorsSince(onset.bar(), bar - 1);
        if (Math.min(earlier.length, later.length) < FEWEST_ERRORS) {
            return null;
        }
        double before = Robust.scale(earlier);
        double after = Robust.scale(later);
        if (rose ? !scatterGrew(later, before) : after >= before) {
            return null;
        }
        // On a coarse grid the price flickers while it is near a boundary, and rests while it is not.
        double[] wilderChanges = rose ? bars.changes(onset.bar(), bar) : bars.changes(oldest, onset.bar() - 1);
        boolean flicker = Robust.scale(wilderChanges) < GRID_FLICKER * series.stillness.floor();
        double perError = series.whitener.changePerError();
        return new Finding(BreakKind.VOLATILITY, onset, bar, before * perError, after * perError, score, flicker);
    }

    private double[] errorsSince(long first, long last) {
        return predictionIsStale(first, last) ? series.bars.changes(first, last) : series.bars.errors(first, last);
    }

    /** In a sudden calm, a drift or a mean learnt from wilder bars is further off than the last close is. */
    private boolean predictionIsStale(long first, long last) {
        RecentBars bars = series.bars;
        return Robust.scale(bars.changes(first, last)) / bars.factor(last) < Robust.scale(bars.errors(first, last)) / 2;
    }

    /** Errors that are large but alike are a new drift or level instead. */
    private static boolean scatterGrew(double[] errors, double before) {
        double centre = Robust.mean(errors);
        double scatter =
                Robust.scale(Arrays.stream(errors).map(error -> error - centre).toArray());
        return scatter > LEAST_RISE * before && scatter > Math.abs(centre);
    }

    /** Makes what was found the new normal. */
    void accept(Finding finding) {
        search.alarm();
        regimeStart = finding.onset().bar();
        double[] errors = errorsSince(regimeStart, finding.last());
        double scale = Robust.scale(errors);
        if (predictionIsStale(regimeStart, finding.last())) {
            series.whitener.jumpTo(series.bars.close(finding.last()));
            series.whitener.restartDrift(0, scale, errors.length);
        }
        double root = Arrays.stream(errors)
                .map(error -> Math.sqrt(Math.min(Math.abs(error), NoiseScale.ERROR_LIMIT * scale)))
                .average()
                .orElse(0);
        usualRoot.restart(root, errors.length / 2.0);
        series.noise.restart(scale, errors.length);
    }

    /** Returns whether volatility here is constant as a rule, so that a few wild bars will soon show as a change. */
    boolean steady() {
        return search.dispersion() < STEADY_DISPERSION;
    }

    /** Counts a bar of a shock as mildly wild: it may be the first of many, but is no evidence alone. */
    void passShock(long bar) {
        search.fill(bar, 1);
    }

    void clear() {
        search.clear();
    }

    void save(SnapshotWriter out) {
        search.save(out);
        usualRoot.save(out);
        out.writeLong(regimeStart);
    }

    void load(SnapshotReader in) {
        search.load(in);
        usualRoot.load(in);
        regimeStart = in.readLong();
    }
}
