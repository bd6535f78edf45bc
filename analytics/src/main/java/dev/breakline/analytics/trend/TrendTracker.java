package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Draws connected trend segments through one symbol's closes as they arrive. Every few bars the new ones are saturated
 * with joins and the unsettled tail is pruned again; a join settles once it has survived long enough.
 *
 * <p>For each bar call {@link #add}, then {@link #amend} if need be, then {@link #advance}. Not thread-safe.
 */
public final class TrendTracker {
    private static final int AMENDABLE_BARS = 10;
    private static final int REDRAW_EVERY = 10;

    /** A close this many noise scales off the line is drawn at once. */
    private static final double SURPRISE = 12;

    /**
     * What a join must save, in variances of one bar's change. A random walk has trends at every scale, so no criterion
     * can choose one; this draws a join about every 60 bars.
     */
    private static final double JOIN_PRICE = 100;

    /** A join settles at the first age if two later joins shield it from new bars, and at the second in any case. */
    private static final int SHIELDED_AGE = 30;

    private static final int SETTLED_AGE = 120;

    /** A tail with no join to settle is cut when it is this long. */
    private static final int LONGEST_TAIL = 380;

    private final ResidualLaw law;
    private final Tail tail = new Tail();

    /** Rows of the tail, from 0 to the last one drawn. */
    private int[] joins = {0};

    private boolean anchored;
    private boolean amended;
    private double lastPrice;
    private double lastSlope;
    private double tolerance = Double.POSITIVE_INFINITY;

    /** Starts with no bars. */
    public TrendTracker(ResidualLaw law) {
        this.law = Objects.requireNonNull(law);
    }

    /**
     * Takes the next bar.
     *
     * @param close a finite price
     * @param noiseScale the expected standard deviation of this bar's change, or 0 if unknown
     */
    public void add(long barStartMicros, double close, double noiseScale) {
        tail.add(barStartMicros, Arguments.finite("close", close), noiseScale > 0 ? noiseScale : 0);
    }

    /** Replaces a bad print with a finite close; 0 bars ago is the newest. A bar more than 9 ago is left as it is. */
    public void amend(int barsAgo, double close) {
        Arguments.finite("close", close);
        if (Arguments.atLeast("barsAgo", barsAgo, 0) < Math.min(AMENDABLE_BARS, tail.size())) {
            int row = tail.size() - 1 - barsAgo;
            tail.setClose(row, close);
            amended |= joins.length > 1 && row <= joins[joins.length - 1];
        }
    }

    /** Returns nothing on most bars; otherwise the newly settled segments and then all the unsettled ones, in order. */
    public List<TrendSegment> advance() {
        int newest = tail.size() - 1;
        int undrawn = newest - joins[joins.length - 1];
        boolean surprised = undrawn > 1 && Math.abs(tail.close(newest) - lastPrice - lastSlope * undrawn) > tolerance;
        return undrawn >= REDRAW_EVERY || surprised || amended ? redraw() : List.of();
    }

    private List<TrendSegment> redraw() {
        Units units = tail.units();
        double noiseScale = tail.noiseScale(units);
        Track track = tail.track(units);
        if (anchored) {
            track.pinStart();
        }
        joins = prunedAgain(track, noiseScale);
        int settling = settling();
        double[] prices = track.valuesAt(joins);
        Arrays.setAll(prices, j -> j == 0 && anchored ? tail.close(0) : units.unscaled(prices[j]));

        List<TrendSegment> segments = new ArrayList<>(joins.length - 1);
        for (int j = 1; j < joins.length; j++) {
            segments.add(segment(joins[j - 1], joins[j], prices[j - 1], prices[j], units, j <= settling));
        }
        lastPrice = prices[joins.length - 1];
        lastSlope = segments.get(segments.size() - 1).slope();
        tolerance = SURPRISE * noiseScale * units.size();
        amended = false;
        if (settling > 0) {
            settle(settling, prices[settling]);
        }
        return segments;
    }

    private int[] prunedAgain(Track track, double noiseScale) {
        List<Track> tracks = List.of(track);
        int newest = track.size() - 1;
        int drawn = joins[joins.length - 1];
        double noiseShare = noiseScale / weigh(track, noiseScale).scale();
        // A surprise may be a jump, which needs joins on neighbouring bars, and perhaps one that was pruned.
        boolean routine = newest - drawn == REDRAW_EVERY;
        int spacing = routine ? 2 : 1;
        int[] saturated = Arrays.copyOf(joins, joins.length + (newest - drawn) / spacing);
        for (int j = joins.length; j < saturated.length; j++) {
            saturated[j] = saturated[j - 1] + spacing;
        }
        double price = JOIN_PRICE * noiseShare * noiseShare;
        int[] kept = Pruning.toPrice(tracks, saturated, price);
        return Sweep.move(tracks, routine ? kept : Sweep.split(tracks, kept, price));
    }

    /** Fits the law to the residuals of the present joins, with the last segment stretched over the new bars. */
    private Scatter weigh(Track track, double noiseScale) {
        Scatter scatter = Scatter.gaussian(noiseScale);
        double[] residuals = {};
        if (law != ResidualLaw.GAUSSIAN) {
            int[] stretched = Arrays.copyOf(joins, Math.max(2, joins.length));
            stretched[stretched.length - 1] = track.size() - 1;
            residuals = track.residuals(stretched, track.valuesAt(stretched));
            scatter = Scatter.fit(law, residuals, noiseScale);
            // The new bars may have left the line for good, so they are not taken for outliers yet.
            Arrays.fill(residuals, joins[joins.length - 1] + 1, residuals.length, 0);
        }
        track.assume(scatter, 0, residuals);
        return scatter;
    }

    /** Counts the segments that settle now, first adding a join if the tail is too long without one. */
    private int settling() {
        int newest = tail.size() - 1;
        if (newest >= LONGEST_TAIL && joins[1] > newest - SETTLED_AGE) {
            int[] cut = new int[joins.length + 1];
            System.arraycopy(joins, 1, cut, 2, joins.length - 1);
            cut[1] = newest - 3 * SETTLED_AGE / 2;
            joins = cut;
        }
        int count = 0;
        while (newest - joins[count + 1] >= (count + 4 < joins.length ? SHIELDED_AGE : SETTLED_AGE)) {
            count++;
        }
        return count;
    }

    private void settle(int join, double price) {
        int row = joins[join];
        tail.dropBefore(row);
        tail.setClose(0, price);
        anchored = true;
        joins = Arrays.stream(joins, join, joins.length).map(j -> j - row).toArray();
    }

    private TrendSegment segment(int from, int to, double startPrice, double endPrice, Units units, boolean settled) {
        int bars = to - from;
        double move = Math.abs(endPrice / units.size() - startPrice / units.size());
        return new TrendSegment(
                tail.start(from),
                tail.start(to),
                startPrice,
                endPrice,
                bars,
                (endPrice - startPrice) / bars,
                Strength.of(move / tail.expectedMove(from, to, units), to == tail.size() - 1),
                settled);
    }

    /** Returns the state, which is under 10 KB. The law is not part of it. */
    public byte[] save() {
        SnapshotWriter out = new SnapshotWriter(tail.savedBytes() + Integer.BYTES * joins.length + 64);
        out.writeVersion(1);
        tail.save(out);
        out.writeInts(joins);
        out.writeBoolean(anchored);
        out.writeBoolean(amended);
        out.writeDouble(lastPrice);
        out.writeDouble(lastSlope);
        out.writeDouble(tolerance);
        return out.finish();
    }

    /**
     * Continues from what {@link #save} returned. The law may differ from the one in force then.
     *
     * @throws IllegalStateException if the bytes are cut short, or a later release wrote them
     */
    public static TrendTracker restore(ResidualLaw law, byte[] state) {
        SnapshotReader in = new SnapshotReader(state);
        in.readVersion("trend tracker", 1);
        TrendTracker tracker = new TrendTracker(law);
        tracker.tail.load(in);
        tracker.joins = in.readInts();
        tracker.anchored = in.readBoolean();
        tracker.amended = in.readBoolean();
        tracker.lastPrice = in.readDouble();
        tracker.lastSlope = in.readDouble();
        tracker.tolerance = in.readDouble();
        return tracker;
    }
}
