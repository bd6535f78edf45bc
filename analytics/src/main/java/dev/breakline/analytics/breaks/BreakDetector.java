package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds jumps, spikes and changes of level, drift and volatility in one symbol's closes, a bar at a time.
 *
 * <p>It predicts each close, divides the error by a scale that follows current volatility and the day's pattern, and
 * runs a rolling pursuit of rectangular atoms on the result. It is deterministic, of bounded size and not thread-safe.
 */
public final class BreakDetector {
    /** The bars that a detector sees before it reports any event. */
    public static final int WARM_UP_BARS = 100;

    /** Larger closes count as this, so that no difference of two overflows. */
    private static final double LARGEST_PRICE = 1e300;

    private static final Reading NOTHING = new Reading(List.of(), List.of());
    private static final int STATE_BYTES = 14_000;

    private final BreakSettings settings;
    private final Series series;
    private final BreakFinder finder;

    /**
     * Creates a detector for bars {@code barMicros} wide.
     *
     * @throws IllegalArgumentException if the width is not positive
     */
    public BreakDetector(BreakSettings settings, long barMicros) {

        this.settings = settings;
        series = new Series(Arguments.barMicros(barMicros));
        finder = new BreakFinder(series, settings.falseAlarmEvery());
    }

    /**
     * Takes the next bar. Bars come in order of time; a closed market is a gap between two of them.
     *
     * @return what the bar brought to light, which is mostly nothing
     * @throws IllegalArgumentException if the close is not finite
     */
    public Reading update(long barStartMicros, double close) {
        Arguments.finite("close", close);
        series.append(barStartMicros, Robust.clip(close, LARGEST_PRICE));
        List<Finding> findings = finder.catchUp();
        return findings.isEmpty() ? NOTHING : report(findings);
    }

    /** Returns whether the detector has yet to see {@link #WARM_UP_BARS} bars. */
    public boolean isWarmingUp() {
        return series.bars.newest() + 1 < WARM_UP_BARS;
    }

    /**
     * Returns the expected standard deviation of the next bar's one-step error, in price units. It follows current
     * volatility and the day's pattern, ignores bad prints, and is always finite and not negative.
     */
    public double noiseScale() {
        return series.nextScale();
    }

    /** Returns the state, which is under 14 KB. The settings are not part of it. */
    public byte[] save() {
        SnapshotWriter out = new SnapshotWriter(STATE_BYTES);
        out.writeVersion(1);
        series.save(out);
        finder.save(out);
        return out.finish();
    }

    /**
     * Continues from what {@link #save} returned. The settings may differ from those in force then.
     *
     * @throws IllegalStateException if the bytes are cut short, or a later release wrote them
     */
    public static BreakDetector restore(BreakSettings settings, long barMicros, byte[] state) {
        SnapshotReader in = new SnapshotReader(state);
        in.readVersion("break detector", 1);
        BreakDetector detector = new BreakDetector(settings, barMicros);
        detector.series.load(in);
        detector.finder.load(in);
        return detector;
    }

    private Reading report(List<Finding> findings) {
        List<BreakEvent> events = new ArrayList<>();
        List<Disturbance> disturbances = new ArrayList<>();
        for (Finding finding : findings) {
            int barsAgo = (int) (series.bars.newest() - finding.onset().bar());
            disturbances.add(
                    new Disturbance(finding.kind(), barsAgo, finding.length(), finding.before(), finding.after()));
            if (isReported(finding)) {
                events.add(event(finding));
            }
        }
        return new Reading(events, disturbances);
    }

    private boolean isReported(Finding finding) {
        double priceBefore = series.bars.close(finding.onset().bar() - 1);
        return series.bars.newest() >= WARM_UP_BARS
                && !finding.echo()
                && settings.wants(finding.kind(), finding.size(), priceBefore);
    }

    private BreakEvent event(Finding finding) {
        Onset onset = finding.onset();
        return new BreakEvent(
                finding.kind(),
                series.bars.time(onset.bar()),
                series.bars.time(onset.earliest()),
                series.bars.time(onset.latest()),
                finding.before(),
                finding.after(),
                finding.score(),
                BreakSeverity.of(finding.score() - Math.log10(settings.falseAlarmEvery())));
    }
}
