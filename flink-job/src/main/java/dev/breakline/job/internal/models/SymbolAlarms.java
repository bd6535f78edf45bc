package dev.breakline.job.internal.models;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakEvent;
import dev.breakline.analytics.breaks.BreakSeverity;
import dev.breakline.analytics.breaks.Reading;
import dev.breakline.analytics.breaks.ShockBounds;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.grid.TradingDays;
import dev.breakline.job.internal.bars.BarEvent.Excursion;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** One symbol's detector, with the flashes that come before its breaks and get their verdicts from them. */
final class SymbolAlarms {
    private static final long NEVER = Long.MIN_VALUE;

    private final String symbol;
    private final JobSettings job;
    private final SymbolSettings settings;
    private final long expiry;
    private final List<OpenFlash> flashes = new ArrayList<>(0);

    private long lastStart = NEVER;
    private BreakDetector detector;

    /** {@code saved} is null for a new symbol; what release 1.0 saved has no flashes. */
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
    }

    void restoreFlashes(SnapshotReader in) {
        for (int left = in.readInt(); left > 0; left--) {
            flashes.add(new OpenFlash(symbol, in));
        }
    }

    void save(SnapshotWriter out) {
        out.writeLong(lastStart);
        out.writeBytes(detector.save());
        out.writeInt(flashes.size());
        flashes.forEach(flash -> flash.save(out));
    }

    /** True from the first bar until breaks can be raised. */
    boolean warmingUp() {
        return lastStart != NEVER && detector.isWarmingUp();
    }

    /** The noise expected of the next bar. */
    double noiseScale() {
        return detector.noiseScale();
    }

    /** Forgets the past if a bar that starts at this time comes too long after it, and says whether it did. */
    boolean expireBy(long barStart, Consumer<? super Flash> results) {
        if (!expiresBy(barStart)) {
            return false;
        }
        withdrawFlashes(results);
        detector = newDetector();
        return true;
    }

    /** For a symbol that is forgotten, whose flashes no break can follow. */
    void withdrawFlashes(Consumer<? super Flash> results) {
        flashes.forEach(flash -> results.accept(flash.withdrawn(Micros.toInstant(lastStart + expiry))));
        flashes.clear();
    }

    /** Gives the next bar to the detector, and its breaks and then the flashes' verdicts to {@code results}. */
    Reading update(Bar bar, Consumer<SpecificRecord> results) {
        lastStart = Micros.of(bar.getTime());
        TradingDays days = settings.bars().grid().days();
        if (days != null && !days.zone().getRules().isFixedOffset()) {
            detector.setUtcOffset(days.offset(lastStart));
        }
        Reading reading = detector.update(lastStart, bar.getClose());
        if (!reading.events().isEmpty() || !flashes.isEmpty()) {
            report(bar, reading.events(), results);
        }
        return reading;
    }

    /** Returns what these ticks are held against. Asking changes nothing. */
    FlashBounds boundsFor(Excursion ticks) {
        SymbolAlarms then = asIfClosed(ticks.openBefore());
        ShockBounds least = then.detector.shockBounds(ticks.barStart(), BreakSeverity.NOTICE);
        return new FlashBounds(
                ticks,
                then.mayFlash(FlashDirection.DOWN, ticks) ? least.low() : Double.NEGATIVE_INFINITY,
                then.mayFlash(FlashDirection.UP, ticks) ? least.high() : Double.POSITIVE_INFINITY);
    }

    /** Takes ticks that break their bounds. The tamer of the two grades the flash, so that no bad print does. */
    Flash raise(Excursion ticks, FlashBounds broken) {
        boolean up = ticks.lower() > broken.high();
        Flash flash = asIfClosed(ticks.openBefore()).grade(ticks, up, up ? ticks.lower() : ticks.higher());
        flashes.add(new OpenFlash(flash, ticks.barStart()));
        return flash;
    }

    private BreakDetector newDetector() {
        return new BreakDetector(settings.breaks(), settings.bars().width());
    }

    private boolean expiresBy(long barStart) {
        return lastStart != NEVER && barStart - lastStart > expiry;
    }

    private void report(Bar bar, List<BreakEvent> events, Consumer<SpecificRecord> results) {
        List<Break> breaks = Micros.of(bar.getEnd()) <= job.alertFrom()
                ? List.of()
                : events.stream().map(event -> ResultRecords.of(event, bar)).toList();
        breaks.forEach(results);
        for (var open = flashes.iterator(); open.hasNext(); ) {
            Flash verdict = open.next().judge(bar, breaks, detector.isUndecided());
            if (verdict != null) {
                results.accept(verdict);
                open.remove();
            }
        }
    }

    // A copy that has seen the open bars: a flash neither waits for them nor depends on when they close.
    private SymbolAlarms asIfClosed(List<Bar> open) {
        if (open.isEmpty()) {
            return this;
        }
        var out = new SnapshotWriter();
        save(out);
        var in = new SnapshotReader(out.finish());
        var copy = new SymbolAlarms(symbol, job, settings, in);
        copy.restoreFlashes(in);
        for (Bar bar : open) {
            copy.expireBy(Micros.of(bar.getTime()), unsent -> {});
            copy.update(bar, unsent -> {});
        }
        return copy;
    }

    private boolean mayFlash(FlashDirection direction, Excursion ticks) {
        return !expiresBy(ticks.barStart()) && flashes.stream().noneMatch(open -> open.direction() == direction);
    }

    private Flash grade(Excursion ticks, boolean up, double price) {
        BreakSeverity severity = BreakSeverity.NOTICE;
        for (BreakSeverity graver : List.of(BreakSeverity.WARNING, BreakSeverity.CRITICAL)) {
            ShockBounds wider = detector.shockBounds(ticks.barStart(), graver);
            if (price > wider.high() || price < wider.low()) {
                severity = graver;
            }
        }
        ShockBounds broken = detector.shockBounds(ticks.barStart(), severity);
        return ResultRecords.of(ticks, up, severity, up ? broken.beforeRise() : broken.beforeFall());
    }
}
