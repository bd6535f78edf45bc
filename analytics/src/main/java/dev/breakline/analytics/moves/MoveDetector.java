package dev.breakline.analytics.moves;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.Reading;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Optional;

/**
 * Finds the moves that are large for one symbol, in whatever time they took, a bar at a time.
 *
 * <p>It works beside that symbol's {@link BreakDetector}, which tells it of bad prints, chooses between ratios and
 * differences, and gives it a first scale. It reports nothing until that detector has warmed up. It is deterministic,
 * of bounded size and not thread-safe.
 */
public final class MoveDetector {
    private static final int VERSION = 1;

    /** A bar this wide, with this many times its usual volume, is no bad print and too slow to wait for. */
    private static final long WIDE_BAR = TradingTime.DAY / 24;

    private static final double HEAVY_VOLUME = 2;

    /** A wrong size beyond this many times the usual would swamp the running totals. */
    private static final double MOST_VOLUME = 1e6;

    private final long barMicros;
    private final TradingTime time;
    private final UsualVolume volumes;
    private final HeldBars held = new HeldBars();
    private final MoveSearch search;

    private long utcOffset;
    private boolean searching;

    /** The last close that was no bad print, and the totals up to the last bar. They differ only after a bad print. */
    private Point trusted = Point.NONE;

    private Point totals = Point.NONE;

    /**
     * Creates a detector for bars {@code barMicros} wide.
     *
     * @throws IllegalArgumentException if the width is not positive
     */
    public MoveDetector(MoveSettings settings, long barMicros) {
        this.barMicros = Arguments.barMicros(barMicros);
        time = new TradingTime(barMicros);
        volumes = new UsualVolume(barMicros);
        search = new MoveSearch(settings, time);
    }

    /**
     * Takes the bar that {@code breaks} has just taken. Bars come in order of time; a closed market is a gap between
     * two of them.
     *
     * @param volume 0 if it is not known
     * @param reading what {@code breaks} returned for this bar
     * @return the move that ends at this close, if it is news
     * @throws IllegalArgumentException if the close or the volume is not finite, or the volume is negative
     */
    public Optional<MoveEvent> update(
            long barStartMicros, double close, double volume, BreakDetector breaks, Reading reading) {
        double price = Robust.clip(Arguments.finite("close", close), UsualMove.LARGEST);
        held.add(barStartMicros, price, Arguments.finiteAtLeast("volume", volume, 0), reading.disturbances());
        if (breaks.isUndecided() && !held.isFull() && !isBorneOut(barStartMicros, volume)) {
            return Optional.empty();
        }
        double before = trusted.close();
        held.release(this::take);
        Measure measure = breaks.usesRatios() && price > 0 ? Measure.RATIO : Measure.DIFFERENCE;
        if (searching) {
            search.measureBy(measure, trusted);
            return Optional.ofNullable(
                    price == before ? null : search.find(price > before ? 1 : -1, trusted, barStartMicros));
        }
        if (!breaks.isWarmingUp()) {
            searching = true;
            search.start(trusted, measure, breaks.usualNoiseScale(), BreakDetector.WARM_UP_BARS);
        }
        return Optional.empty();
    }

    /** Returns the sizes in force after the last bar, once it has begun to report. Asking changes nothing. */
    public Optional<MoveScale> scale() {
        return searching ? Optional.of(search.scale(trusted)) : Optional.empty();
    }

    /** Says how far the market's clock is ahead of UTC. Told before each bar, the usual volume follows summer time. */
    public void setUtcOffset(long micros) {
        utcOffset = micros;
    }

    /** Returns the state, which is about 1 KB. The settings are not part of it. */
    public byte[] save() {
        return SnapshotWriter.bytesOf(out -> {
            out.writeVersion(VERSION);
            persist(new SnapshotFields(out));
        });
    }

    /**
     * Continues from what {@link #save} returned. The settings may differ from those in force then.
     *
     * @throws IllegalStateException if the bytes are cut short, or a later release wrote them
     */
    public static MoveDetector restore(MoveSettings settings, long barMicros, byte[] state) {
        var in = new SnapshotReader(state);
        in.readVersion("move detector", VERSION);
        var detector = new MoveDetector(settings, barMicros);
        detector.persist(new SnapshotFields(in));
        return detector;
    }

    private boolean isBorneOut(long barStart, double volume) {
        double usual = barMicros < WIDE_BAR ? 0 : volumes.at(barStart + utcOffset);
        return usual > 0 && volume >= HEAVY_VOLUME * usual;
    }

    /** A bad print's time and volume count towards the step that passes over it. */
    private void take(HeldBars.Held bar) {
        if (trusted.bars() == totals.bars()) {
            trusted = trusted.followedAt(bar.time());
        }
        volumes.learn(bar.time() + utcOffset, bar.volume());
        double usual = volumes.at(bar.time() + utcOffset);
        totals = new Point(
                0,
                bar.close(),
                totals.position() + time.add(bar.time()),
                totals.bars() + 1,
                totals.volume() + Math.min(bar.volume(), MOST_VOLUME * usual),
                totals.usualVolume() + usual);
        if (!bar.isBadPrint()) {
            if (searching) {
                search.add(trusted, totals);
            }
            trusted = totals;
        }
    }

    private void persist(SnapshotFields fields) {
        utcOffset = fields.of(utcOffset);
        searching = fields.of(searching);
        trusted = trusted.persist(fields);
        totals = totals.persist(fields);
        time.persist(fields);
        volumes.persist(fields);
        held.persist(fields);
        search.persist(fields);
    }
}
