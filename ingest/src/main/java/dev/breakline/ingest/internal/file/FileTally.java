package dev.breakline.ingest.internal.file;

import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.common.Plural;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.common.UsageException;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.tick.Arrival.Refused;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.tick.Fault;
import dev.breakline.ingest.internal.value.Numbers;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands on one file's ticks and rejects, counts them, and fails the file if most of it is bad. */
public final class FileTally {
    private static final int HOPELESS_REJECTS = 10_000;

    private final Source source;
    private final Consumer<Tick> onTick;
    private final Consumer<Reject> onReject;
    private final @Nullable BigDecimal priceScale;
    private final Rhythm rhythm = new Rhythm();
    private final List<String> notes = new ArrayList<>();
    private long ticks;
    private long bars;
    private long missing;
    private long rejects;
    private long skipped;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private String firstFault = "";

    FileTally(Source source, ReadOptions options, Consumer<Tick> onTick, Consumer<Reject> onReject) {
        this.source = source;
        this.onTick = onTick;
        this.onReject = onReject;
        this.priceScale = options.priceScale;
    }

    static UsageException garbled(Source source, long line) {
        return source.unreadable(
                "line " + line
                        + " has a symbol that is in neither UTF-8 nor a Western code page: give --encoding, such as windows-1251, GBK or Shift_JIS");
    }

    void tick(String symbol, long time, double price, double size, double open, double high, double low, long line) {
        var tick = new Tick(
                symbol,
                time,
                scaled(price),
                size,
                scaled(open),
                scaled(high),
                scaled(low),
                source.name(),
                Tick.FILE,
                line);
        if (Double.isNaN(tick.price())) {
            reject(
                    new Fault(RejectReason.BAD_PRICE, "the price is too large once it is scaled", symbol),
                    line,
                    Double.toString(price));
            return;
        }
        ticks++;
        bars += Double.isNaN(open) ? 0 : 1;
        earliest = Math.min(earliest, time);
        latest = Math.max(latest, time);
        rhythm.add(symbol, time);
        onTick.accept(tick);
    }

    void reject(Fault fault, long line, String payload) {
        if (rejects++ == 0) {
            firstFault = "line " + line + ": " + fault.detail();
        }
        Reject reject = Refused.of(fault.reason(), fault.detail(), source.name(), Tick.FILE, line, payload)
                .reject();
        reject.setSymbol(fault.symbol());
        onReject.accept(reject);
        if (rejects >= HOPELESS_REJECTS && ticks + missing == 0) {
            throw mostlyBad();
        }
    }

    void missing(int count) {
        missing += count;
    }

    void skip() {
        skipped++;
    }

    boolean hasTicks() {
        return ticks > 0;
    }

    void note(String topic, String words) {
        notes.add("  " + topic + ": " + Printable.of(words));
    }

    /** The report on the whole file. */
    ReadReport finish() {
        if (rejects > ticks + missing) {
            throw mostlyBad();
        }
        boolean holdsBars = 2 * bars > ticks || rhythm.isRegular();
        List<String> lines = new ArrayList<>();
        lines.add(Printable.of(source.name()) + ": " + Plural.count(ticks, "tick")
                + (ticks > 0 && latest != TableTicks.NO_TIME
                        ? " from " + Micros.toInstant(earliest) + " to " + Micros.toInstant(latest)
                        : "")
                + (holdsBars ? ", each a bar" : "")
                + (rhythm.isNewestFirst() ? ", newest first" : "")
                + mention(missing, "missing") + mention(rejects, "rejected")
                + mention(skipped, "skipped as no new tick"));
        lines.addAll(notes);
        return new ReadReport(
                source.name(), ticks, missing, rejects, skipped, holdsBars, rhythm.isNewestFirst(), List.copyOf(lines));
    }

    private double scaled(double price) {
        return priceScale == null || Double.isNaN(price) ? price : Numbers.scaled(price, priceScale);
    }

    private UsageException mostlyBad() {
        return source.unreadable("most of it cannot be read (" + Plural.count(rejects, "reject") + ", "
                + Plural.count(ticks, "tick") + "); " + firstFault);
    }

    private static String mention(long count, String what) {
        return count == 0 ? "" : String.format(Locale.ROOT, "; %,d %s", count, what);
    }
}
