package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.RowFilter;
import dev.breakline.ingest.internal.value.Numbers;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Hands on one file's ticks and rejects, counts them, and fails the file if most of it is bad. */
public final class FileTally {
    static final String REPEATED = "repeated";

    private static final int HOPELESS_REJECTS = 10_000;
    private static final int MOST_NOTES = 20;
    private static final int MOST_FINDINGS = 5;

    private final Source source;
    private final Consumer<Tick> onTick;
    private final Consumer<Reject> onReject;
    private final @Nullable BigDecimal priceScale;
    private final Rhythm rhythm = new Rhythm();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> findings = new LinkedHashSet<>();
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private boolean tiesFollowIds;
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

    void tick(Tick read) {
        Tick tick = priceScale == null
                ? read
                : new Tick(
                        read.symbol(),
                        read.time(),
                        scaled(read.price()),
                        read.size(),
                        scaled(read.open()),
                        scaled(read.high()),
                        scaled(read.low()),
                        read.source(),
                        read.partition(),
                        read.position());
        if (Double.isNaN(tick.price())) {
            reject(
                    new Fault(RejectReason.BAD_PRICE, "the price is too large once it is scaled", read.symbol()),
                    read.position(),
                    Double.toString(read.price()));
            return;
        }
        long time = tick.time();
        ticks++;
        bars += tick.isBar() ? 1 : 0;
        earliest = Math.min(earliest, time);
        latest = Math.max(latest, time);
        rhythm.add(tick.symbol(), time);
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

    /** Counts a price that was written as -1 or 0 for "none". */
    void placeholder() {
        missing++;
        remark("of the missing written as -1 or 0 (--keep-all keeps them)");
    }

    /** Counts a row whose price is missing, or rejects it if it has a fault. */
    void noTick(@Nullable Fault fault, Row row) {
        if (fault == null) {
            missing++;
        } else {
            reject(fault, row.line(), row.text());
        }
    }

    void skip() {
        leaveOut("skipped as no tick");
    }

    /** Counts a skipped row. The report prints the count and then the reason, as in "12 repeated". */
    void leaveOut(String reason) {
        skipped++;
        remark(reason);
    }

    /** Whether the filter keeps a row. Counts the rows that it drops, and those that it keeps with a warning. */
    boolean admits(Row row, RowFilter filter) {
        String objection = filter.objection(row);
        String doubt = objection == null ? filter.doubt(row) : null;
        if (objection != null) {
            leaveOut(objection);
        } else if (doubt != null) {
            remark(doubt);
        }
        return objection == null;
    }

    /** Counts a row for the report, which prints the count and then these words. */
    void remark(String words) {
        counts.merge(words, 1L, Long::sum);
    }

    void tiesFollowIds() {
        tiesFollowIds = true;
        note("order", "trades of one time follow their ids");
    }

    /** Reports that a column's values overruled its name, or cast doubt on it. */
    void finding(String words) {
        if (findings.size() < MOST_FINDINGS) {
            findings.add("  checked: " + Printable.of(words));
        }
    }

    void note(String topic, String words) {
        if (notes.size() < MOST_NOTES) {
            notes.add("  " + topic + ": " + Printable.of(words));
        }
    }

    /** Whether the rows so far are bars: most have a range, or they come at regular times. */
    boolean holdsBars() {
        return 2 * bars > ticks || rhythm.isRegular();
    }

    /** The report on the whole file. */
    ReadReport finish() {
        if (rejects > ticks + missing + counts.getOrDefault(REPEATED, 0L)) {
            throw mostlyBad();
        }
        boolean holdsBars = holdsBars();
        List<String> lines = new ArrayList<>();
        lines.add(Printable.of(source.name()) + ": " + Plural.count(ticks, "tick")
                + (ticks > 0 && latest != TableTicks.NO_TIME
                        ? " from " + Micros.toInstant(earliest) + " to " + Micros.toInstant(latest)
                        : "")
                + (holdsBars ? ", each a bar" : "")
                + (rhythm.isNewestFirst() ? ", newest first" : "")
                + mention(missing, "missing") + mention(rejects, "rejected")
                + counts.entrySet().stream()
                        .map(count -> mention(count.getValue(), Printable.of(count.getKey())))
                        .collect(Collectors.joining()));
        lines.addAll(notes);
        lines.addAll(findings);
        return new ReadReport(
                source.name(),
                ticks,
                missing,
                rejects,
                skipped,
                holdsBars,
                rhythm.isNewestFirst() && !tiesFollowIds,
                List.copyOf(lines),
                List.copyOf(findings));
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
