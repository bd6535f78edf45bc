package dev.breakline.cli.internal.read;

import dev.breakline.job.internal.Micros;
import dev.breakline.job.internal.Printable;
import dev.breakline.job.internal.UsageException;
import dev.breakline.job.internal.parse.DateOrder;
import dev.breakline.job.internal.parse.Role;
import dev.breakline.job.internal.parse.TimeParser;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a table's rows get their times: from which columns, in what format and in which zone. */
final class Timing {
    private static final Pattern CLOCK_IN_DIGITS = Pattern.compile("0|([01]?\\d|2[0-3])([0-5]\\d){1,2}");

    private final TimeCells cells;
    private final TimeParser parser;
    private final @Nullable RepeatedHour repeatedHour;
    private final String description;

    private Timing(Sheet sheet, TimeCells cells) {
        ReadOptions options = sheet.options;
        refuseDoubtfulNumbers(sheet, cells);
        String format = format(sheet, cells);
        DateOrder order = options.dateOrder == DateOrder.AUTO && format == null
                ? TimeFormats.order(sheet, cells.text())
                : options.dateOrder;
        var inUtc = new TimeParser(ZoneOffset.UTC, order, format);
        String example = sheet.sample.stream()
                .map(cells.text())
                .filter(text -> inUtc.parse(text) != TimeParser.INVALID)
                .findFirst()
                .orElse("");
        boolean zoneless = inUtc.parse(example) != new TimeParser(ZoneOffset.ofHours(1), order, format).parse(example);
        ZoneId zone = options.zone != null ? options.zone : ColumnZones.find(sheet, cells.columns(), zoneless);
        this.cells = cells;
        this.parser = new TimeParser(zone, order, format);
        this.repeatedHour = zone == null || zone.getRules().isFixedOffset()
                ? null
                : new RepeatedHour(zone, new TimeParser(null, order, format));
        this.description = Sheet.labels(cells.columns())
                + orderNote(order)
                + exampleNote(example)
                + (zoneless ? zoneNote(zone) : "");
    }

    /** The timing of a sheet, or null if it has no times and they are not {@code needed}. */
    static @Nullable Timing find(Sheet sheet, boolean needed) {
        List<TimeCells> candidates = TimeCells.candidates(sheet);
        for (TimeCells candidate : candidates) {
            if (holdsTimes(sheet, candidate)) {
                return new Timing(sheet, withClockAfter(sheet, candidate));
            }
            // To pass over a time of day that cannot be read would put every row at midnight.
            boolean dateAlone =
                    !Votes.most(candidate.first().filled(), cell -> cell.contains(":") || cell.matches("\\d{9,}"));
            if (candidate.columns().size() > 1 && dateAlone && holdsTimes(sheet, TimeCells.single(candidate.first()))) {
                throw unreadable(sheet, candidate);
            }
        }
        for (TimeCells candidate : candidates) {
            Column column = candidate.first();
            boolean meant = sheet.states(Role.TIME)
                    || column.is(Role.TIME)
                    || column.tier(Role.DATE) == 0
                    || column.look() == Look.CLOCK;
            if (meant && (needed || column.look() == Look.WORD)) {
                throw unreadable(sheet, candidate);
            }
        }
        if (needed) {
            throw sheet.source.unreadable("no time was found in " + Sheet.labels(sheet.columns)
                    + ": give --time-column, and --time-format or --date if need be");
        }
        return null;
    }

    List<Column> columns() {
        return cells.columns();
    }

    String text(Row row) {
        return cells.text().apply(row);
    }

    /** The time of a symbol's next row, or {@link TimeParser#INVALID}. */
    long time(Row row, String symbol) {
        String text = text(row);
        long time = parser.parse(text);
        return repeatedHour == null || time == TimeParser.INVALID ? time : repeatedHour.settle(symbol, text, time);
    }

    String describe() {
        return description;
    }

    private static void refuseDoubtfulNumbers(Sheet sheet, TimeCells cells) {
        List<String> times = cells.first().filled();
        if (TimeFormats.areRounded(times)) {
            throw sheet.source.unreadable("a spreadsheet has rounded the times to the likes of "
                    + Printable.quote(times.get(0)) + ": export them again as whole numbers");
        }
        boolean afterMidnight = sheet.options.date != null && sheet.options.timeFormat == null;
        if (afterMidnight && !times.isEmpty() && times.stream().allMatch(CLOCK_IN_DIGITS.asMatchPredicate())) {
            throw sheet.source.unreadable(
                    "times such as " + Printable.quote(times.get(0))
                            + " could be seconds after midnight or hours and minutes: give --time-format seconds, Hmmss or Hmm");
        }
    }

    private static UsageException unreadable(Sheet sheet, TimeCells candidate) {
        return sheet.source.unreadable("times such as "
                + Printable.quote(candidate.text().apply(sheet.sample.get(0))) + " in "
                + Sheet.labels(candidate.columns()) + " " + remedy(sheet, candidate));
    }

    private static String remedy(Sheet sheet, TimeCells candidate) {
        Look alone = candidate.columns().size() == 1 ? candidate.first().look() : Look.WORD;
        if (alone == Look.NUMBER && sheet.options.timeFormat == null) {
            return "are in no known unit: give --time-format (excel for a spreadsheet's days), --date or --time-column";
        }
        return alone == Look.CLOCK
                ? "have no date: give --date or --date-column"
                : "are in no known format and zone: give --time-format, --zone, --date or --time-column";
    }

    private static boolean holdsTimes(Sheet sheet, TimeCells cells) {
        String format = format(sheet, cells);
        List<TimeParser> parsers = Stream.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
                .map(order -> new TimeParser(sheet.options.zone, order, format))
                .toList();
        List<Row> rows = sheet.sample.stream()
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
    private static TimeCells withClockAfter(Sheet sheet, TimeCells date) {
        int next = date.first().index() + 1;
        if (sheet.isNamed()
                || date.columns().size() > 1
                || next + 1 >= sheet.columns.size()
                || sheet.states(Role.TIME)) {
            return date;
        }
        List<String> clocks = sheet.columns.get(next).cells();
        boolean dateAlone =
                date.first().filled().stream().allMatch(cell -> cell.length() <= 10 && !cell.matches("\\d{9,}"));
        boolean allClocks = clocks.stream().allMatch(CLOCK_IN_DIGITS.asMatchPredicate());
        boolean datesRepeat = date.first().cells().stream().distinct().count() < clocks.size();
        boolean padded = clocks.stream().anyMatch(cell -> cell.startsWith("0"));
        return dateAlone && allClocks && (datesRepeat || padded)
                ? TimeCells.joined(date.first(), sheet.columns.get(next))
                : date;
    }

    private static @Nullable String format(Sheet sheet, TimeCells cells) {
        if (sheet.options.date != null) {
            return sheet.options.hasClockPattern() ? sheet.options.wholeTimeFormat() : null;
        }
        if (sheet.options.timeFormat != null || cells.columns().size() > 1) {
            return sheet.options.timeFormat;
        }
        return TimeFormats.ofNumbers(cells.first().filled(), cells.first());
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
