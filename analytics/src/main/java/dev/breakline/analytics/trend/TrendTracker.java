package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.analytics.turns.TurnEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws connected trend segments through one symbol's closes as they arrive. Every few bars the unsettled joins are
 * pruned and moved again, and each settles as soon as later bars are unlikely to move it.
 *
 * <p>For each bar call {@link #add}, then {@link #amend} and {@link #pinJump} if need be, then {@link #advance}. Not
 * thread-safe.
 */
public final class TrendTracker {
    /** The length of a typical segment on a random walk, unless another is asked for. */
    public static final int DEFAULT_TREND_BARS = 60;

    private static final int AMENDABLE_BARS = 10;

    // The constants below are for the default length. For another, counts of bars scale in proportion, and sizes of
    // moves with the square root.
    private static final int REDRAW_EVERY = 10;
    private static final int SHORTEST_LEG = 5;

    /** A close this many noise scales off the line is drawn at once. */
    private static final double SURPRISE = 12;

    /**
     * By how much a join must lower the squared error, in variances of one bar's change. This sets the segments'
     * length.
     */
    private static final double JOIN_PRICE = 160;

    /** A join that saves this share of its price is moved to its best row before it is judged. */
    private static final double PROMISING = 0.1;

    /** The age at which the weakest join settles if none follows it: see {@link #isSettled}. */
    private static final double SLOWEST_SETTLING = 160;

    /**
     * With more unsettled bars than this, the first join settles, and one is made if need be. That bounds the state.
     */
    private static final int MOST_UNSETTLED = 260;

    private static final int LONGEST_CUT = 200;

    private final ResidualLaw law;
    private final double stretch;
    private final UnsettledBars tail = new UnsettledBars();
    private final TurningPoints turns = new TurningPoints(tail);

    /** Rows of the unsettled bars, from 0 to the last one drawn. */
    private int[] joins = {0};

    private boolean anchored;
    private boolean amended;
    private double lastPrice;
    private double lastSlope;
    private double tolerance = Double.POSITIVE_INFINITY;

    /** What the last call of {@link #advance} drew, and in which measure. */
    private List<TrendSegment> drawing = List.of();

    private boolean inRatios;

    /** Starts with no bars. */
    public TrendTracker(ResidualLaw law) {
        this(law, DEFAULT_TREND_BARS);
    }

    /** Starts with no bars, and draws segments of about {@code trendBars}, from 10 to 1,000, on a random walk. */
    public TrendTracker(ResidualLaw law, int trendBars) {
        this.law = Objects.requireNonNull(law);
        stretch = (double) Arguments.between("trendBars", trendBars, 10, 1000) / DEFAULT_TREND_BARS;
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
        return advance(false);
    }

    /**
     * As {@link #advance()}. With {@code ratios}, as {@code BreakDetector.usesRatios()} advises for a price, segments are
     * straight in the logarithm of the closes. Their prices and slopes are still in price units.
     */
    public List<TrendSegment> advance(boolean ratios) {
        int newest = tail.size() - 1;
        int undrawn = newest - joins[joins.length - 1];
        boolean surprised = undrawn > 1 && Math.abs(tail.close(newest) - lastPrice - lastSlope * undrawn) > tolerance;
        inRatios = ratios;
        drawing = undrawn >= bars(REDRAW_EVERY) || surprised || amended ? redraw() : List.of();
        return drawing;
    }

    /**
     * Returns the top or the bottom that the segments just drawn have shown, if any. Call it after {@link #advance},
     * except while the newest closes may be bad prints: a later drawing then shows the turn.
     */
    public @Nullable TurnEvent turn() {
        return drawing.isEmpty() ? null : turns.find(drawing, bars(SHORTEST_LEG), inRatios);
    }

    private int bars(int atDefaultLength) {
        return (int) Math.round(atDefaultLength * stretch);
    }

    private List<TrendSegment> redraw() {
        UnsettledBars levels = inRatios ? tail.inLogarithms() : tail;
        boolean logs = !levels.equals(tail);
        Units units = levels.units();
        double noiseScale = levels.noiseScale(units);
        WeightedSeries regression = levels.regression(units);
        if (anchored) {
            regression.pinStart();
        }
        double noiseShare = stretch * noiseScale / weigh(regression, noiseScale).scale();
        double price = JOIN_PRICE * noiseShare * noiseShare;
        joins = prunedAgain(List.of(regression), price);
        int settling = settling(regression, price);
        double[] values = regression.valuesAt(joins);
        // Within the range of the closes, or a collapse would be drawn to below zero.
        Arrays.setAll(values, j -> j == 0 && anchored ? levels.close(0) : units.unscaled(Robust.clip(values[j], 1)));
        double[] prices = new double[values.length];
        Arrays.setAll(prices, j -> j == 0 && anchored ? tail.close(0) : logs ? Math.exp(values[j]) : values[j]);

        List<TrendSegment> segments = new ArrayList<>(joins.length - 1);
        int last = joins.length - 1;
        for (int j = 1; j <= last; j++) {
            double move = Math.abs(values[j] / units.size() - values[j - 1] / units.size());
            double strength = SegmentStrength.of(move / levels.expectedMove(joins[j - 1], joins[j], units), j == last);
            segments.add(segment(joins[j - 1], joins[j], prices[j - 1], prices[j], strength, j <= settling));
        }
        lastPrice = prices[last];
        double perLevel = logs ? lastPrice : 1;
        lastSlope = perLevel * (values[last] - values[last - 1]) / (joins[last] - joins[last - 1]);
        tolerance = perLevel * SURPRISE * Math.sqrt(stretch) * noiseScale * units.size();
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

    /**
     * The present joins and the newest row. In an early redraw the line may have to turn sharply, so every new row is
     * one.
     */
    private int[] candidates() {
        int newest = tail.size() - 1;
        int drawn = joins[joins.length - 1];
        if (!amended && newest - drawn == bars(REDRAW_EVERY)) {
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
            // A younger join may be due to a bad print that is yet to be amended.
            if (age >= AMENDABLE_BARS) {
                double worth = chain.significance(j - 1, j, j + 1) / price;
                if (isSettled(age / stretch, worth, nextWorth)) {
                    return j;
                }
                nextWorth = worth;
            }
        }
        if (tail.size() <= bars(MOST_UNSETTLED)) {
            return 0;
        }
        if (joins[1] > bars(LONGEST_CUT)) {
            joins = IntStream.concat(
                            IntStream.of(0, bars(LONGEST_CUT)),
                            Arrays.stream(joins).skip(1))
                    .toArray();
        }
        return 1;
    }

    /**
     * A sharp turn settles sooner than a slight one, and sooner still behind a strong later join, which new bars would
     * move first. A join's worth is the error that it saves divided by its penalty, and infinite if it is pinned. The
     * formula was chosen by simulation.
     */
    private static boolean isSettled(double age, double worth, double nextWorth) {
        return age * Math.sqrt(worth) * (1 + Math.sqrt(nextWorth)) >= SLOWEST_SETTLING;
    }

    private void settle(int join, double price) {
        int row = joins[join];
        turns.settle(row);
        tail.dropBefore(row);
        tail.setClose(0, price);
        anchored = true;
        joins = Arrays.stream(joins, join, joins.length).map(j -> j - row).toArray();
    }

    private TrendSegment segment(int from, int to, double start, double end, double strength, boolean settled) {
        int bars = to - from;
        return new TrendSegment(
                tail.start(from), tail.start(to), start, end, bars, (end - start) / bars, strength, settled);
    }

    /**
     * Returns the state, which at the default length is under 4 KB if the bars are evenly spaced. The law and the length
     * are not part of it.
     */
    public byte[] save() {
        return SnapshotWriter.bytesOf(out -> persist(new SnapshotFields(out)));
    }

    /** As {@link #restore(ResidualLaw, int, byte[])}, at the default length. */
    public static TrendTracker restore(ResidualLaw law, byte[] state) {
        return restore(law, DEFAULT_TREND_BARS, state);
    }

    /**
     * Continues from what {@link #save} returned. The law and the length may differ from those in force then.
     *
     * @throws IllegalStateException if the bytes are cut short, or a later release wrote them
     */
    public static TrendTracker restore(ResidualLaw law, int trendBars, byte[] state) {
        TrendTracker tracker = new TrendTracker(law, trendBars);
        tracker.persist(new SnapshotFields(new SnapshotReader(state)));
        return tracker;
    }

    private void persist(SnapshotFields fields) {
        int version = fields.version("trend tracker", 3);
        tail.persist(fields, version);
        joins = fields.of(joins);
        anchored = fields.of(anchored);
        amended = fields.of(amended);
        lastPrice = fields.of(lastPrice);
        lastSlope = fields.of(lastSlope);
        tolerance = fields.of(tolerance);
        if (version >= 3) {
            turns.persist(fields);
        }
    }
}
