package dev.breakline.ingest.internal.table.time;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.value.DateOrder;
import dev.breakline.ingest.internal.value.TimeParser;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a table's rows get their times: from which columns, in what format and in which zone. */
public final class Timing {
    private static final Pattern CLOCK_IN_DIGITS = Pattern.compile("0|([01]?\\d|2[0-3])([0-5]\\d){1,2}");

    private final TimeCells cells;
    private final TimeParser parser;
    private final @Nullable RepeatedHour repeatedHour;
    private final String description;
    private String lastText = "";
    private long lastTime = TimeParser.INVALID;

    private Timing(SampledTable table, TimeCells cells) {
        ReadOptions options = table.options;
        refuseDoubtfulNumbers(table, cells);
        String format = format(table, cells);
        DateOrder order = options.dateOrder == DateOrder.AUTO && format == null
                ? TimeFormats.order(table, cells.text())
                : options.dateOrder;
        var inUtc = new TimeParser(ZoneOffset.UTC, order, format);
        String example = table.sample.stream()
                .map(cells.text())
                .filter(text -> inUtc.parse(text) != TimeParser.INVALID)
                .findFirst()
                .orElse("");
        boolean zoneless = inUtc.parse(example) != new TimeParser(ZoneOffset.ofHours(1), order, format).parse(example);
        ZoneId zone = options.zone != null
                ? options.zone
                : StatedZones.find(table, cells.columns(), zoneless, hasClock(inUtc, cells, table));
        this.cells = cells;
        this.parser = new TimeParser(zone, order, format);
        this.repeatedHour = zone == null || zone.getRules().isFixedOffset()
                ? null
                : new RepeatedHour(zone, new TimeParser(null, order, format));
        this.description = SampledTable.labels(cells.columns())
                + orderNote(order)
                + exampleNote(example)
                + (zoneless ? zoneNote(zone) : "");
    }

    /** The timing of a table, or null if it has no times and they are not {@code needed}. */
    static @Nullable public Timing find(SampledTable table, boolean needed) {
        List<TimeCells> candidates = TimeCells.candidates(table);
        for (TimeCells candidate : candidates) {
            if (holdsTimes(table, candidate)) {
                return new Timing(table, withRowZones(table, withClockAfter(table, candidate)));
            }
            // The date is readable but its time of day is not. Using the date alone would put every row at midnight.
            boolean dateAlone =
                    !Majority.most(candidate.first().filled(), cell -> cell.contains(":") || cell.matches("\\d{9,}"));
            if (candidate.columns().size() > 1 && dateAlone && holdsTimes(table, TimeCells.single(candidate.first()))) {
                throw unreadable(table, candidate);
            }
        }
        for (TimeCells candidate : candidates) {
            Column column = candidate.first();
            boolean meant = table.states(Role.TIME)
                    || column.is(Role.TIME)
                    || column.tier(Role.DATE) == 0
                    || column.kind() == CellKind.CLOCK;
            if (meant && (needed || column.kind() == CellKind.WORD)) {
                throw unreadable(table, candidate);
            }
        }
        if (needed) {
            throw table.source.unreadable("no time was found in " + SampledTable.labels(table.columns)
                    + ": give --time-column, and --time-format or --date if need be");
        }
        return null;
    }

    /**
     * The timing of each of several series, given their first columns from left to right. A sheet that sets tables side
     * by side has a column of dates for each; otherwise all have this one.
     */
    public List<Timing> forSeries(SampledTable table, List<Column> series) {
        var dates = new TreeMap<Integer, Column>();
        table.columns.stream()
                .filter(column -> column.kind() == CellKind.TIME || column.tier(Role.DATE) == 0)
                .forEach(column -> dates.put(column.index(), column));
        boolean datesLead = dates.lowerKey(series.get(0).index()) != null;
        List<Integer> own = series.stream()
                .map(column -> datesLead ? dates.lowerKey(column.index()) : dates.higherKey(column.index()))
                .toList();
        if (table.states(Role.TIME)
                || table.states(Role.DATE)
                || own.stream().anyMatch(Objects::isNull)
                || Set.copyOf(own).size() < 2) {
            return Collections.nCopies(series.size(), this);
        }
        return own.stream()
                .map(index -> {
                    Column date = table.columns.get(index);
                    Column next = table.columns.get(Math.min(index + 1, table.columns.size() - 1));
                    return new Timing(
                            table,
                            next.kind() == CellKind.CLOCK ? TimeCells.joined(date, next) : TimeCells.single(date));
                })
                .toList();
    }

    public List<Column> columns() {
        return cells.columns();
    }

    public String text(Row row) {
        return cells.text().apply(row);
    }

    /** The time of any row, with no regard to those before it, or {@link TimeParser#INVALID}. */
    public long time(Row row) {
        return parser.parse(text(row));
    }

    /** The time of a symbol's next row, or {@link TimeParser#INVALID}. */
    public long time(Row row, String symbol) {
        String text = text(row);
        // The rows of several symbols often share a time.
        if (!text.equals(lastText)) {
            lastText = text;
            lastTime = parser.parse(text);
        }
        return repeatedHour == null || lastTime == TimeParser.INVALID
                ? lastTime
                : repeatedHour.settle(symbol, text, lastTime);
    }

    public String describe() {
        return description;
    }

    private static void refuseDoubtfulNumbers(SampledTable table, TimeCells cells) {
        List<String> times = cells.first().filled();
        if (TimeFormats.areRounded(times)) {
            throw table.source.unreadable("a spreadsheet has rounded the times to the likes of "
                    + Printable.quote(times.get(0)) + ": export them again as whole numbers");
        }
        boolean afterMidnight = table.options.date != null && table.options.timeFormat == null;
        if (afterMidnight && !times.isEmpty() && times.stream().allMatch(CLOCK_IN_DIGITS.asMatchPredicate())) {
            throw table.source.unreadable(
                    "times such as " + Printable.quote(times.get(0))
                            + " could be seconds after midnight or hours and minutes: give --time-format seconds, Hmmss or Hmm");
        }
    }

    private static UsageException unreadable(SampledTable table, TimeCells candidate) {
        return table.source.unreadable("times such as "
                + Printable.quote(candidate.text().apply(table.sample.get(0))) + " in "
                + SampledTable.labels(candidate.columns()) + " " + remedy(table, candidate));
    }

    private static String remedy(SampledTable table, TimeCells candidate) {
        CellKind alone = candidate.columns().size() == 1 ? candidate.first().kind() : CellKind.WORD;
        if (alone == CellKind.NUMBER && table.options.timeFormat == null) {
            return "are in no known unit: give --time-format (excel for a spreadsheet's days), --date or --time-column";
        }
        if (candidate.columns().size() == 2 && candidate.columns().get(1).kind() == CellKind.NUMBER) {
            return "end in a number that is no clock. If it is a duration since midnight, give its unit with"
                    + " --time-format seconds, millis, micros or nanos";
        }
        return alone == CellKind.CLOCK
                ? "have no date: give --date or --date-column"
                : "are in no known format and zone: give --time-format, --zone, --date or --time-column";
    }

    private static boolean holdsTimes(SampledTable table, TimeCells cells) {
        String format = format(table, cells);
        List<TimeParser> parsers = Stream.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
                .map(order -> new TimeParser(table.options.zone, order, format))
                .toList();
        List<Row> rows = table.sample.stream()
                .filter(row -> !row.cell(cells.first().index()).isEmpty())
                .toList();
        // A few good times show the column to be the right one; a file with too many bad ones fails later.
        long good = rows.stream()
                .map(cells.text())
                .filter(text -> parsers.stream().anyMatch(parser -> parser.parse(text) != TimeParser.INVALID))
                .limit(rows.size() / 2 + 1)
                .count();
        return good > 0 && 2 * good >= rows.size();
    }

    // With no header, whole numbers after a date are its time of day if they are all valid as HHmmss or HHmm.
    private static TimeCells withClockAfter(SampledTable table, TimeCells date) {
        int next = date.first().index() + 1;
        if (table.isNamed()
                || date.columns().size() > 1
                || next + 1 >= table.columns.size()
                || table.states(Role.TIME)) {
            return date;
        }
        List<String> clocks = table.columns.get(next).cells();
        boolean dateAlone =
                date.first().filled().stream().allMatch(cell -> cell.length() <= 10 && !cell.matches("\\d{9,}"));
        boolean allClocks = clocks.stream().allMatch(CLOCK_IN_DIGITS.asMatchPredicate());
        boolean datesRepeat = date.first().cells().stream().distinct().count() < clocks.size();
        boolean padded = clocks.stream().anyMatch(cell -> cell.startsWith("0"));
        return dateAlone && allClocks && (datesRepeat || padded)
                ? TimeCells.joined(date.first(), table.columns.get(next))
                : date;
    }

    private static TimeCells withRowZones(SampledTable table, TimeCells times) {
        Column zones = table.options.zone == null ? StatedZones.byRow(table).orElse(null) : null;
        if (zones == null) {
            return times;
        }
        var zoned = new TimeCells(
                Stream.concat(times.columns().stream(), Stream.of(zones)).toList(),
                row -> (times.text().apply(row) + " " + row.cell(zones.index())).strip());
        return holdsTimes(table, zoned) ? zoned : times;
    }

    private static boolean hasClock(TimeParser inUtc, TimeCells cells, SampledTable table) {
        return table.sample.stream()
                .map(cells.text())
                .mapToLong(inUtc::parse)
                .anyMatch(time -> time != TimeParser.INVALID && time % TimeParser.DAY != 0);
    }

    private static @Nullable String format(SampledTable table, TimeCells cells) {
        if (table.options.date != null) {
            return table.options.hasClockPattern() ? table.options.wholeTimeFormat() : null;
        }
        if (cells.columns().size() > 1) {
            return TimeCells.countsFromMidnight(table.options) ? null : table.options.timeFormat;
        }
        String format = table.options.timeFormat != null
                ? table.options.timeFormat
                : TimeFormats.ofNumbers(cells.first().filled(), cells.first());
        return TimeParser.SERIAL_DAYS.equals(format) ? table.grid.serialDays() : format;
    }

    private static String orderNote(DateOrder order) {
        return switch (order) {
            case DMY -> ", day first";
            case MDY -> ", month first";
            case YMD, AUTO -> "";
        };
    }

    private String exampleNote(String example) {
        long time = parser.parse(example);
        return time == TimeParser.INVALID ? "" : "; " + Printable.quote(example) + " is " + Micros.toInstant(time);
    }

    private static String zoneNote(@Nullable ZoneId zone) {
        return zone == null ? " (no zone is given, so UTC; --zone names another)" : " (in the zone " + zone + ")";
    }
}
