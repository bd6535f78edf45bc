package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Draws connected trend segments through one symbol's closes as they arrive. Every few bars the unsettled joins are
 * pruned and moved again, and each settles as soon as later bars are unlikely to move it.
 *
 * <p>For each bar call {@link #add}, then {@link #amend} and {@link #pinJump} if need be, then {@link #advance}. Not
 * thread-safe.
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
    private static final double JOIN_PRICE = 160;

    /** A join that saves this share of its price is moved to its best row before it is judged. */
    private static final double PROMISING = 0.1;

    /** The age at which a join settles that just pays its price and is the newest: see {@link #isSettled}. */
    private static final double SLOWEST_SETTLING = 160;

    /** So many unsettled bars settle their first join, or get one, which bounds the state. */
    private static final int MOST_UNSETTLED = 260;

    private static final int LONGEST_CUT = 200;
    private static final int VERSION = 2;

    private final ResidualLaw law;
    private final UnsettledBars tail = new UnsettledBars();

    /** Rows of the unsettled bars, from 0 to the last one drawn. */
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

    /**
     * Fixes a join on each side of a jump, so that it is drawn as it happened and not as a ramp. {@link #amend} undoes
     * that for its bar. Bars that have settled are left as they are.
     *
     * @param barsAgo the first bar that the jump changed; 0 is the newest
     * @param length how many bars it took
     */
    public void pinJump(int barsAgo, int length) {
        int first = tail.size() - 1 - Arguments.atLeast("barsAgo", barsAgo, 0);
        long end = Math.min(tail.size(), (long) first + Arguments.atLeast("length", length, 1));
        for (int row = Math.max(1, first); row < end; row++) {
            tail.markJumped(row);
            amended = true;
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
        WeightedSeries regression = tail.regression(units);
        if (anchored) {
            regression.pinStart();
        }
        double noiseShare = noiseScale / weigh(regression, noiseScale).scale();
        double price = JOIN_PRICE * noiseShare * noiseShare;
        joins = prunedAgain(List.of(regression), price);
        int settling = settling(regression, price);
        double[] prices = regression.valuesAt(joins);
        // Within the range of the closes, or a collapse would be drawn to below zero.
        Arrays.setAll(prices, j -> j == 0 && anchored ? tail.close(0) : units.unscaled(Robust.clip(prices[j], 1)));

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

    private int[] prunedAgain(List<WeightedSeries> regressions, double price) {
        int[] promising = Pruning.toPrice(regressions, candidates(), PROMISING * price);
        int[] kept = Pruning.toPrice(regressions, JoinSweep.move(regressions, promising), price);
        return JoinSweep.move(regressions, JoinSweep.split(regressions, kept, price));
    }

    /** The present joins and the newest row. Out of turn the line may have to leap, so then any new row may be one. */
    private int[] candidates() {
        int newest = tail.size() - 1;
        int drawn = joins[joins.length - 1];
        if (!amended && newest - drawn == REDRAW_EVERY) {
            int[] rows = Arrays.copyOf(joins, joins.length + 1);
            rows[joins.length] = newest;
            return rows;
        }
        return IntStream.rangeClosed(0, newest)
                .filter(row -> row > drawn || tail.isEndOfJump(row) || Arrays.binarySearch(joins, row) >= 0)
                .toArray();
    }

    /** Fits the law to the residuals of the present joins, with the last segment stretched over the new bars. */
    private FittedLaw weigh(WeightedSeries regression, double noiseScale) {
        FittedLaw fitted = FittedLaw.gaussian(noiseScale);
        double[] residuals = {};
        if (law != ResidualLaw.GAUSSIAN) {
            int[] stretched = Arrays.copyOf(joins, Math.max(2, joins.length));
            stretched[stretched.length - 1] = regression.size() - 1;
            residuals = regression.residuals(stretched, regression.valuesAt(stretched));
            fitted = FittedLaw.fit(law, residuals, noiseScale);
            // The new bars may have left the line for good, so they are not taken for outliers yet.
            Arrays.fill(residuals, joins[joins.length - 1] + 1, residuals.length, 0);
        }
        regression.assume(fitted, 0, residuals);
        return fitted;
    }

    /** Counts the segments that settle now, first cutting a straight stretch that has grown too long. */
    private int settling(WeightedSeries regression, double price) {
        JoinChain chain = new JoinChain(regression, joins);
        double nextWorth = 0;
        for (int j = joins.length - 2; j > 0; j--) {
            int age = tail.size() - 1 - joins[j];
            // A younger join may be a bad print's.
            if (age >= AMENDABLE_BARS) {
                double worth = chain.significance(j - 1, j, j + 1) / price;
                if (isSettled(age, worth, nextWorth)) {
                    return j;
                }
                nextWorth = worth;
            }
        }
        if (tail.size() <= MOST_UNSETTLED) {
            return 0;
        }
        if (joins[1] > LONGEST_CUT) {
            joins = IntStream.concat(
                            IntStream.of(0, LONGEST_CUT), Arrays.stream(joins).skip(1))
                    .toArray();
        }
        return 1;
    }

    /**
     * A sharp turn is sure sooner than a slight one, and a strong later join shields it from new bars. A join's worth
     * is what it saves over its price; a pinned one's is infinite. The form was chosen by simulation.
     */
    private static boolean isSettled(int age, double worth, double nextWorth) {
        return age * Math.sqrt(worth) * (1 + Math.sqrt(nextWorth)) >= SLOWEST_SETTLING;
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
                SegmentStrength.of(move / tail.expectedMove(from, to, units), to == tail.size() - 1),
                settled);
    }

    /** Returns the state, which is under 4 KB if the bars are evenly spaced. The law is not part of it. */
    public byte[] save() {
        return SnapshotWriter.bytesOf(this::saveTo);
    }

    private void saveTo(SnapshotWriter out) {
        out.writeVersion(VERSION);
        tail.save(out);
        out.writeInts(joins);
        out.writeBoolean(anchored);
        out.writeBoolean(amended);
        out.writeDouble(lastPrice);
        out.writeDouble(lastSlope);
        out.writeDouble(tolerance);
    }

    /**
     * Continues from what {@link #save} returned. The law may differ from the one in force then.
     *
     * @throws IllegalStateException if the bytes are cut short, or a later release wrote them
     */
    public static TrendTracker restore(ResidualLaw law, byte[] state) {
        SnapshotReader in = new SnapshotReader(state);
        int version = in.readVersion("trend tracker", VERSION);
        TrendTracker tracker = new TrendTracker(law);
        tracker.tail.load(in, version);
        tracker.joins = in.readInts();
        tracker.anchored = in.readBoolean();
        tracker.amended = in.readBoolean();
        tracker.lastPrice = in.readDouble();
        tracker.lastSlope = in.readDouble();
        tracker.tolerance = in.readDouble();
        return tracker;
    }
}
