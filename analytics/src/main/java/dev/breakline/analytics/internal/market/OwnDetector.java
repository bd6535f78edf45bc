package dev.breakline.analytics.internal.market;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakEvent;
import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.breaks.Disturbance;
import dev.breakline.analytics.breaks.Measure;
import dev.breakline.analytics.breaks.Reading;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.List;
import java.util.Set;

/**
 * Finds the breaks in a member's own moves. They are summed into a synthetic price for the ordinary detector, and the
 * breaks that it finds are converted back to the member's real prices.
 */
public final class OwnDetector {
    private static final int VERSION = 1;

    /** Enough bars to hold a jump or a spike and those until it is confirmed. */
    private static final int KEPT_BARS = 12;

    /** Keeps the own price a finite, positive number. */
    private static final double FURTHEST_LEVEL = 200;

    /**
     * The detector's thresholds allow for market-wide shocks, which own moves lack. So it can run with the bars between
     * false alarms cut to this share, and a quiet market still has fewer of them than the user asked for.
     */
    private static final double FALSE_ALARM_SHARE = 0.75;

    private final BreakDetector detector;
    private long bars;
    private double meanWildness = 1;

    // Ring buffers, indexed by the count of bars. The last three hold cumulative log returns since the first bar.
    private double[] closes = new double[KEPT_BARS];
    private double[] own = new double[KEPT_BARS];
    private double[] market = new double[KEPT_BARS];
    private double[] explained = new double[KEPT_BARS];

    /** Reports breaks of any size: see {@link OwnBreak#size()}. */
    public OwnDetector(Set<BreakKind> kinds, double falseAlarmEvery, long barMicros) {
        detector = new BreakDetector(settings(kinds, falseAlarmEvery), barMicros);
    }

    public OwnDetector(Set<BreakKind> kinds, double falseAlarmEvery, long barMicros, SnapshotReader in) {
        in.readVersion("own moves", VERSION);
        detector = BreakDetector.restore(settings(kinds, falseAlarmEvery), barMicros, in.readBytes());
        persist(new SnapshotFields(in));
    }

    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeBytes(detector.save());
        persist(new SnapshotFields(out));
    }

    /** Returns whether a recent move awaits its verdict. */
    public boolean isUndecided() {
        return detector.isUndecided();
    }

    /** As {@link BreakDetector#setUtcOffset}. */
    public void setUtcOffset(long micros) {
        detector.setUtcOffset(micros);
    }

    /** Takes the member's next bar. */
    public List<OwnBreak> update(long barStart, double close, OwnMove move) {
        int last = slot(0);
        bars++;
        int now = slot(0);
        closes[now] = close;
        own[now] = Robust.clip(own[last] + move.own() / move.wildness(), FURTHEST_LEVEL);
        market[now] = market[last] + move.market();
        explained[now] = explained[last] + move.beta() * move.market();
        meanWildness += (move.wildness() - meanWildness) / KEPT_BARS;

        Reading reading = detector.update(barStart, ownPrice(0));
        return reading.events().isEmpty()
                ? List.of()
                : reading.events().stream()
                        .map(event -> inPrices(event, barsAgo(event, reading)))
                        .toList();
    }

    private static BreakSettings settings(Set<BreakKind> kinds, double falseAlarmEvery) {
        return new BreakSettings()
                .withMeasure(Measure.RATIO)
                .withKinds(kinds)
                .withFalseAlarmEvery(FALSE_ALARM_SHARE * falseAlarmEvery);
    }

    private void persist(SnapshotFields fields) {
        bars = fields.of(bars);
        meanWildness = fields.of(meanWildness);
        closes = fields.of(closes);
        own = fields.of(own);
        market = fields.of(market);
        explained = fields.of(explained);
    }

    private int slot(int barsAgo) {
        return Math.floorMod(bars - barsAgo, KEPT_BARS);
    }

    private double ownPrice(int barsAgo) {
        return Math.exp(own[slot(barsAgo)]);
    }

    private static int barsAgo(BreakEvent event, Reading reading) {
        return reading.disturbances().stream()
                .filter(found -> found.kind() == event.kind() && found.after() == event.after())
                .mapToInt(Disturbance::barsAgo)
                .findFirst()
                .orElseThrow();
    }

    private OwnBreak inPrices(BreakEvent event, int barsAgo) {
        boolean abrupt = event.kind() == BreakKind.JUMP || event.kind() == BreakKind.SPIKE;
        if (abrupt && barsAgo + 1 < KEPT_BARS) {
            return shock(event, barsAgo);
        }
        double close = closes[slot(0)];
        double unit = Math.abs(close) * meanWildness / ownPrice(0);
        // A drift and a volatility are changes per bar, and need only scaling. The other kinds are levels, and are also
        // shifted so that the synthetic price of now becomes the member's close.
        boolean moves = event.kind() == BreakKind.DRIFT || event.kind() == BreakKind.VOLATILITY;
        double origin = moves ? 0 : close - unit * ownPrice(0);
        double before = origin + unit * event.before();
        double after = origin + unit * event.after();
        int barsApart = event.kind() == BreakKind.DRIFT ? barsAgo + 1 : 1;
        return new OwnBreak(with(event, before, after), Math.abs(after - before) * barsApart, null);
    }

    private OwnBreak shock(BreakEvent event, int barsAgo) {
        int peak = barsAgo;
        for (int ago = barsAgo - 1; ago >= 0; ago--) {
            peak = Math.abs(ownPrice(ago) - event.after()) < Math.abs(ownPrice(peak) - event.after()) ? ago : peak;
        }
        int from = slot(barsAgo + 1);
        int to = slot(peak);
        double due = Math.expm1(Robust.clip(explained[to] - explained[from], FURTHEST_LEVEL));
        double before = closes[from] + Math.abs(closes[from]) * due;
        return new OwnBreak(
                with(event, before, closes[to]),
                Math.abs(closes[to] - before),
                new OwnBreak.Shock(closes[from], market[to] - market[from]));
    }

    private static BreakEvent with(BreakEvent event, double before, double after) {
        return new BreakEvent(
                event.kind(),
                event.time(),
                event.earliest(),
                event.latest(),
                before,
                after,
                event.score(),
                event.severity());
    }
}
