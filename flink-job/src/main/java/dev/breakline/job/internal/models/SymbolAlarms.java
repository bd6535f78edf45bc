package dev.breakline.job.internal.models;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakEvent;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.breaks.BreakSeverity;
import dev.breakline.analytics.breaks.Reading;
import dev.breakline.analytics.breaks.ShockBounds;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.BarEvent.Excursion;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's detector, with the flashes that come before its breaks and get their verdicts from them. The detector
 * sees prices as if there had been no split; all that goes in and out is as traded.
 */
public final class SymbolAlarms {
    private static final long NEVER = Long.MIN_VALUE;
    private static final int STATE_BYTES = 8_192;

    private final String symbol;
    private final JobSettings job;
    private final SymbolSettings settings;
    private final long expiry;
    private final OpenFlashes flashes = new OpenFlashes();

    private long lastStart = NEVER;
    private ShareCount shares;
    private BreakDetector detector;

    /** {@code saved} is null for a new symbol. It is read as far as release 1.0 wrote. */
    SymbolAlarms(String symbol, JobSettings job, SymbolSettings settings, @Nullable SnapshotReader saved) {
        this.symbol = symbol;
        this.job = job;
        this.settings = settings;
        expiry = job.expiry(settings.bars());
        if (saved == null) {
            detector = newDetector();
        } else {
            lastStart = saved.readLong();
            detector = BreakDetector.restore(settings.breaks(), settings.bars().width(), saved.readBytes());
        }
        shares = new ShareCount(job.splitsOf(symbol), lastStart);
    }

    void restoreRest(SnapshotReader in) {
        flashes.restore(symbol, in);
        shares.persist(new SnapshotFields(in));
        followSplits(1);
    }

    void save(SnapshotWriter out) {
        out.writeLong(lastStart);
        out.writeBytes(detector.save());
        flashes.save(out);
        shares.persist(new SnapshotFields(out));
    }

    /** True from the first bar until breaks can be raised. */
    public boolean warmingUp() {
        return lastStart != NEVER && detector.isWarmingUp();
    }

    /** Whether a recent move awaits its verdict. */
    public boolean isUndecided() {
        return detector.isUndecided();
    }

    BreakDetector detector() {
        return detector;
    }

    ShareCount shares() {
        return shares;
    }

    /** The noise expected of the next bar. */
    double noiseScale() {
        return detector.noiseScale();
    }

    /** The noise expected of each of so many coming bars. */
    double[] noiseScales(int bars) {
        return detector.noiseScales(bars);
    }

    /** Forgets the past if a bar that starts at this time comes too long after it, and says whether it did. */
    boolean expireBy(long barStart, Consumer<? super Flash> results) {
        if (!expiresBy(barStart)) {
            return false;
        }
        withdrawFlashes(results);
        detector = newDetector();
        shares = new ShareCount(job.splitsOf(symbol), NEVER);
        return true;
    }

    /**
     * Withdraws the open flashes of a symbol whose state is about to be dropped, since no break can confirm them now.
     */
    void withdrawFlashes(Consumer<? super Flash> results) {
        flashes.withdraw(lastStart + expiry, results);
    }

    /** Gives the next bar to the detector, and its breaks and then the flashes' verdicts to {@code results}. */
    Reading update(Bar bar, Consumer<SpecificRecord> results) {
        lastStart = Micros.of(bar.getTime());
        settings.bars().tellUtcOffset(lastStart, detector::setUtcOffset);
        double before = shares.count();
        shares.advance(lastStart, Micros.of(bar.getEnd()), bar.getClose());
        followSplits(before);
        Reading reading = detector.update(lastStart, bar.getClose() * shares.count(), bar.getVolume());
        if (!reading.events().isEmpty() || !flashes.isEmpty()) {
            report(bar, reading.events(), results);
        }
        return reading;
    }

    /** Returns the prices outside which these ticks raise a flash. It changes no state. */
    FlashBounds boundsFor(Excursion ticks) {
        SymbolAlarms then = asIfClosed(ticks.openBefore());
        ShockBounds least = then.shockBounds(ticks, BreakSeverity.NOTICE);
        return new FlashBounds(
                ticks,
                then.mayFlash(FlashDirection.DOWN, ticks) ? least.low() : Double.NEGATIVE_INFINITY,
                then.mayFlash(FlashDirection.UP, ticks) ? least.high() : Double.POSITIVE_INFINITY);
    }

    /**
     * Raises a flash for two ticks that are outside their bounds. The one nearer to the last close sets the severity,
     * so that a single bad print cannot.
     */
    Flash raise(Excursion ticks, FlashBounds broken) {
        boolean up = ticks.lower() > broken.high();
        Flash flash = asIfClosed(ticks.openBefore()).grade(ticks, up, up ? ticks.lower() : ticks.higher());
        flashes.add(flash, ticks.barStart());
        return flash;
    }

    private BreakDetector newDetector() {
        return new BreakDetector(settings.breaks(), settings.bars().width());
    }

    /** The user gave --min-size in prices as traded, but the detector sees prices adjusted for splits. */
    private void followSplits(double countBefore) {
        if (shares.count() != countBefore) {
            BreakSettings sized = settings.breaks().withMinSize(settings.minimumSize() * shares.count());
            detector = BreakDetector.restore(sized, settings.bars().width(), detector.save());
        }
    }

    private ShockBounds shockBounds(Excursion ticks, BreakSeverity severity) {
        long start = ticks.barStart();
        double count = shares.countAt(start, settings.bars().endOf(start), ticks.price());
        ShockBounds bounds = detector.shockBounds(start, severity);
        return new ShockBounds(
                bounds.low() / count, bounds.high() / count, bounds.beforeFall() / count, bounds.beforeRise() / count);
    }

    private boolean expiresBy(long barStart) {
        return lastStart != NEVER && barStart - lastStart > expiry;
    }

    private void report(Bar bar, List<BreakEvent> events, Consumer<SpecificRecord> results) {
        List<Break> breaks = Micros.of(bar.getEnd()) <= job.alertFrom()
                ? List.of()
                : events.stream()
                        .map(event -> ResultRecords.of(event, bar, shares.count()))
                        .toList();
        breaks.forEach(results);
        flashes.judge(bar, breaks, detector.isUndecided(), results);
    }

    // A copy that has seen the open bars: a flash neither waits for them nor depends on when they close.
    private SymbolAlarms asIfClosed(List<Bar> open) {
        if (open.isEmpty()) {
            return this;
        }
        var out = new SnapshotWriter(STATE_BYTES);
        save(out);
        var in = new SnapshotReader(out.finish());
        var copy = new SymbolAlarms(symbol, job, settings, in);
        copy.restoreRest(in);
        for (Bar bar : open) {
            copy.expireBy(Micros.of(bar.getTime()), unsent -> {});
            copy.update(bar, unsent -> {});
        }
        return copy;
    }

    private boolean mayFlash(FlashDirection direction, Excursion ticks) {
        return !expiresBy(ticks.barStart()) && !flashes.has(direction);
    }

    private Flash grade(Excursion ticks, boolean up, double price) {
        BreakSeverity severity = BreakSeverity.NOTICE;
        for (BreakSeverity graver : List.of(BreakSeverity.WARNING, BreakSeverity.CRITICAL)) {
            ShockBounds wider = shockBounds(ticks, graver);
            if (price > wider.high() || price < wider.low()) {
                severity = graver;
            }
        }
        ShockBounds broken = shockBounds(ticks, severity);
        return ResultRecords.of(ticks, up, severity, up ? broken.beforeRise() : broken.beforeFall());
    }
}
