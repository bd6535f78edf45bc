package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * Finds jumps, spikes and changes of level, drift and volatility in one symbol's closes, a bar at a time.
 *
 * <p>It measures each move as a ratio or a difference, whitens it, and divides the error by a scale that follows
 * volatility and the calendar. A rolling pursuit of rectangular atoms runs on the result, and one rule holds back
 * repeats. It is deterministic, of bounded size and not thread-safe.
 */
public final class BreakDetector {
    /** The bars that a detector sees before it reports any event. */
    public static final int WARM_UP_BARS = 100;

    /** Releases 1.0 and 1.1 saved versions 1 and 2. */
    private static final int VERSION = 3;

    private final BreakSettings settings;
    private final Baseline baseline;
    private final BreakFinder finder;
    private boolean hasVolume;
    private int idleBars;

    /**
     * Creates a detector for bars {@code barMicros} wide.
     *
     * @throws IllegalArgumentException if the width is not positive
     */
    public BreakDetector(BreakSettings settings, long barMicros) {
        this.settings = settings;
        baseline = new Baseline(Arguments.barMicros(barMicros), settings.measure);
        finder = new BreakFinder(baseline, settings);
    }

    /**
     * Takes the next bar. Bars come in order of time; a closed market is a gap between two of them. The order is not
     * checked: a bar that is dated before the last one is still taken as the newest.
     *
     * @return what the bar brought to light, which is mostly nothing
     * @throws IllegalArgumentException if the close is not finite
     */
    public Reading update(long barStartMicros, double close) {
        Arguments.finite("close", close);
        baseline.append(barStartMicros, Robust.clip(close, Returns.LARGEST));
        return finder.catchUp(baseline.bars.newest());
    }

    /**
     * As {@link #update(long, double)}, but it passes over the bars of a closed market: those with no volume and no
     * change, after the first, in a series that has had volume.
     */
    public Reading update(long barStartMicros, double close, double volume) {
        hasVolume |= volume > 0;
        boolean idle = hasVolume && volume == 0 && close == baseline.bars.close(baseline.bars.newest());
        idleBars = idle ? Math.min(idleBars + 1, 2) : 0;
        return isMarketClosed() ? BreakFinder.NOTHING : update(barStartMicros, close);
    }

    /** Returns whether the last bar was passed over. The series' other models should then pass over it too. */
    public boolean isMarketClosed() {
        return idleBars > 1;
    }

    /**
     * Says how far the market's clock is ahead of UTC. If this is called before each bar, the day's pattern follows
     * summer time at once. Otherwise the detector infers the change from the bars.
     */
    public void setUtcOffset(long micros) {
        baseline.day.clock.set(micros);
    }

    /** Returns whether the detector has yet to see {@link #WARM_UP_BARS} bars. */
    public boolean isWarmingUp() {
        return baseline.bars.newest() + 1 < WARM_UP_BARS;
    }

    /** Returns whether a shock awaits the bars that will show it to be a jump or a spike. */
    public boolean isUndecided() {
        return baseline.next <= baseline.bars.newest();
    }

    /** Returns whether changes are now measured as ratios, as a price's are, and not as differences. */
    public boolean usesRatios() {
        return baseline.returns.transform == Transform.RATIO;
    }

    /** Returns the standard deviation of a bar's one-step error in the long run, in price units at today's price. */
    public double usualNoiseScale() {
        return baseline.returns.inPrice(baseline.noise.longRun, trustedClose());
    }

    /**
     * Returns the expected standard deviation of the next bar's one-step error, in price units. It follows current
     * volatility and the day's pattern, ignores bad prints, and is always finite and not negative.
     */
    public double noiseScale() {
        double factor = baseline.day.factor(baseline.bars.time(baseline.bars.newest()) + baseline.barMicros);
        return baseline.returns.inPrice(baseline.noise.current * factor, trustedClose());
    }

    /**
     * Returns the expected standard deviation of each of the next bars' one-step errors, in price units, for a
     * forecast's intervals. Each bar counts at its own time of day, and the first after the market's usual close with
     * the night's gap. Asking changes nothing.
     */
    public double[] noiseScales(int bars) {
        return baseline.coming.scales(Arguments.atLeast("bars", bars, 1), trustedClose());
    }

    /**
     * Returns the prices outside which the close of the next bar, if it starts at this time, would be reported as a
     * jump of at least this severity; in a storm of volatility they are a fifth further out. While {@link #isUndecided},
     * the bound that was broken is where the shock would count as having come back. Asking changes nothing.
     */
    public ShockBounds shockBounds(long barStartMicros, BreakSeverity severity) {
        double close = trustedClose();
        if (isWarmingUp() || !settings.kinds.contains(BreakKind.JUMP)) {
            return new ShockBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, close, close);
        }
        ShockBounds rare = finder.bounds(barStartMicros, severity);
        double low = Math.min(rare.low(), rare.beforeFall() - settings.leastSize(rare.beforeFall()));
        double high = Math.max(rare.high(), rare.beforeRise() + settings.leastSize(rare.beforeRise()));
        double suspect = isUndecided() ? baseline.bars.close(baseline.next) : Double.NaN;
        return new ShockBounds(
                suspect < low ? ShockClassifier.notYetBack(rare.beforeFall(), suspect) : low,
                suspect > high ? ShockClassifier.notYetBack(rare.beforeRise(), suspect) : high,
                rare.beforeFall(),
                rare.beforeRise());
    }

    /** Returns the state, which is under 8 KB as a rule. The settings are not part of it. */
    public byte[] save() {
        return SnapshotWriter.bytesOf(out -> {
            out.writeVersion(VERSION);
            persist(new SnapshotFields(out), VERSION);
        });
    }

    /**
     * Continues from what {@link #save} returned. The settings may differ from those in force then.
     *
     * @throws IllegalStateException if the bytes are cut short, or a later release wrote them
     */
    public static BreakDetector restore(BreakSettings settings, long barMicros, byte[] state) {
        SnapshotReader in = new SnapshotReader(state);
        BreakDetector detector = new BreakDetector(settings, barMicros);
        int version = in.readVersion("break detector", VERSION);
        if (version == 1) {
            FirstLayout.load(in, detector.baseline, detector.finder);
        } else {
            detector.persist(new SnapshotFields(in), version);
        }
        return detector;
    }

    private void persist(SnapshotFields fields, int version) {
        baseline.persist(fields, version);
        finder.persist(fields, version);
        if (version >= 3) {
            hasVolume = fields.of(hasVolume);
            idleBars = fields.of(idleBars);
        }
    }

    /** Returns the newest close that is known to be no bad print. */
    private double trustedClose() {
        return baseline.bars.close(Math.min(baseline.next - 1, baseline.bars.newest()));
    }
}
