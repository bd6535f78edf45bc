package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.market.OwnBreak;
import dev.breakline.analytics.internal.market.OwnBreak.Shock;
import dev.breakline.analytics.internal.market.OwnDetector;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.MemberEvent.Decomposed;
import dev.breakline.job.internal.bars.MemberEvent.Flashed;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.job.internal.models.OpenFlashes;
import dev.breakline.job.internal.models.ResultRecords;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** The breaks in one member's own move. Its flashes are confirmed by those, or else by its market's. */
final class MemberWatch implements KeyState {
    private static final int VERSION = 1;
    private static final long NEVER = Long.MIN_VALUE;

    private final SymbolSettings settings;
    private final long alertFrom;
    private final long expiry;
    private final OpenFlashes flashes = new OpenFlashes();

    private long lastStart = NEVER;
    private OwnDetector detector;

    MemberWatch(String symbol, JobSettings job) {
        settings = job.of(symbol);
        alertFrom = job.alertFrom();
        expiry = job.expiry(settings.bars());
        detector = newDetector();
    }

    MemberWatch(String symbol, JobSettings job, SnapshotReader in) {
        this(symbol, job);
        in.readVersion("member", VERSION);
        lastStart = in.readLong();
        flashes.restore(symbol, in);
        detector = new OwnDetector(settings.kinds(), settings.falseAlarmEvery(), rule().width(), in);
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeLong(lastStart);
        flashes.save(out);
        detector.save(out);
    }

    @Override
    public BarRule rule() {
        return settings.bars();
    }

    void add(Flashed raised) {
        flashes.add(raised.flash(), raised.barStart());
    }

    /**
     * Withdraws the open flashes of a member whose state is about to be dropped, since no break can confirm them now.
     */
    void withdrawFlashes(Consumer<SpecificRecord> results) {
        flashes.withdraw(lastStart + expiry, results);
    }

    void add(Decomposed decomposed, Consumer<SpecificRecord> results) {
        Priced priced = decomposed.bar();
        if (lastStart != NEVER && priced.start() - lastStart > expiry) {
            withdrawFlashes(results);
            detector = newDetector();
        }
        lastStart = priced.start();
        rule().tellUtcOffset(lastStart, detector::setUtcOffset);
        List<OwnBreak> found = detector.update(lastStart, priced.adjusted(), decomposed.move());
        if (!found.isEmpty() || !flashes.isEmpty()) {
            report(found, decomposed, results);
        }
    }

    private OwnDetector newDetector() {
        return new OwnDetector(settings.kinds(), settings.falseAlarmEvery(), rule().width());
    }

    private void report(List<OwnBreak> found, Decomposed decomposed, Consumer<SpecificRecord> results) {
        Priced priced = decomposed.bar();
        Bar bar = asBar(priced);
        List<Break> breaks = new ArrayList<>();
        for (OwnBreak own : found) {
            if (priced.end() > alertFrom && isLargeEnough(own, priced)) {
                Break record = ResultRecords.of(own.event(), bar, priced.shares());
                results.accept(attribute(record, own, decomposed));
                results.accept(record);
                breaks.add(record);
            }
        }
        breaks.addAll(decomposed.marketBreaks());
        flashes.judge(bar, breaks, detector.isUndecided() || decomposed.marketUndecided(), results);
    }

    private boolean isLargeEnough(OwnBreak own, Priced bar) {
        Shock shock = own.shock();
        double price = Math.abs(shock == null ? bar.adjusted() : shock.priceBefore());
        return own.size() > 0
                && own.size() >= settings.minimumSize() * bar.shares()
                && own.size() >= settings.minimumPercent() / 100 * price;
    }

    private static Attribution attribute(Break record, OwnBreak own, Decomposed decomposed) {
        Shock shock = own.shock();
        return new Attribution(
                record.getId(),
                record.getSymbol(),
                decomposed.basket(),
                record.getDetectedAt(),
                shock == null ? null : shock.priceBefore() / decomposed.bar().shares(),
                shock == null ? null : Math.expm1(shock.market()),
                decomposed.move().beta(),
                0,
                0,
                0);
    }

    private static Bar asBar(Priced priced) {
        var bar = new Bar();
        bar.setSymbol(priced.symbol());
        bar.setTime(Micros.toInstant(priced.start()));
        bar.setEnd(Micros.toInstant(priced.end()));
        bar.setClose(priced.close());
        return bar;
    }
}
