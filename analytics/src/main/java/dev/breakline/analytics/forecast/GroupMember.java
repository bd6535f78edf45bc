package dev.breakline.analytics.forecast;

import dev.breakline.analytics.internal.forecast.TamedChanges;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;

/** One symbol of a group: its closes on the group's bars, NaN where it had none. */
final class GroupMember {
    /**
     * After more bars than this without a close, a member's next change counts as 0, since it is not one bar's move.
     */
    private static final int LONGEST_GAP = 10;

    /** A normal law's standard deviation over its mean absolute value. */
    private static final double DEVIATION_PER_SIZE = Math.sqrt(Math.PI / 2);

    private static final double MOST_SIZES = 8;

    final IntervalCalibrator calibrator;
    private final BarWindow closes;
    private long bars;
    private double lastClose;
    private double meanSize;

    GroupMember(int window, int horizon) {
        closes = new BarWindow(window, false);
        calibrator = new IntervalCalibrator(horizon);
    }

    void add(double close) {
        closes.add(0, Double.isFinite(close) ? close : Double.NaN);
        if (!isPresent()) {
            return;
        }
        double size = Math.abs(close - lastClose);
        if (bars > 0 && Double.isFinite(size)) {
            // The cap keeps a price gap from widening the intervals for long. Its second term lets the mean grow from 0
            // when a pegged price starts to move.
            double cap = Math.max(MOST_SIZES * meanSize, size / TamedChanges.MEMORY);
            meanSize += (Math.min(size, cap) - meanSize) / Math.min(bars, TamedChanges.MEMORY);
        }
        lastClose = close;
        bars++;
        calibrator.observe(close);
    }

    /** Whether it has a close in the newest bar. */
    boolean isPresent() {
        return closes.size() > 0 && !Double.isNaN(closes.get(0));
    }

    /** How many bars of its own it has had. */
    long bars() {
        return bars;
    }

    double lastClose() {
        return lastClose;
    }

    /** The expected standard deviation of its next change. */
    double noiseScale() {
        return DEVIATION_PER_SIZE * meanSize;
    }

    /** Its own closes among the group's newest bars. */
    double[] ownCloses(int groupBars) {
        double[] own = closes.values(Math.min(groupBars, closes.size()));
        int count = 0;
        for (double close : own) {
            if (!Double.isNaN(close)) {
                own[count++] = close;
            }
        }
        return Arrays.copyOf(own, count);
    }

    /** Its clipped change in each of the group's newest bars, or 0 if it had none. See {@link TamedChanges#evened}. */
    double[] changes(int groupBars, boolean evened) {
        double[] changes = new double[groupBars];
        double[] own = ownCloses(groupBars);
        if (own.length < 2) {
            return changes;
        }
        TamedChanges tamed = TamedChanges.of(own, own.length - 1);
        double[] moves = evened ? tamed.evened() : tamed.changes();
        int next = moves.length;
        int later = -1;
        for (int ago = 0; next > 0; ago++) {
            if (!Double.isNaN(closes.get(ago))) {
                if (later >= 0) {
                    next--;
                    changes[groupBars - 1 - later] = ago - later <= LONGEST_GAP ? moves[next] : 0;
                }
                later = ago;
            }
        }
        return changes;
    }

    void save(SnapshotWriter out) {
        out.writeVersion(1);
        closes.save(out);
        calibrator.save(out);
        out.writeLong(bars);
        out.writeDouble(lastClose);
        out.writeDouble(meanSize);
    }

    void load(SnapshotReader in) {
        in.readVersion("group member", 1);
        closes.load(in);
        calibrator.load(in);
        bars = in.readLong();
        lastClose = in.readDouble();
        meanSize = in.readDouble();
    }
}
