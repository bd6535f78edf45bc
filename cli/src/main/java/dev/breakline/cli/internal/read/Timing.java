package dev.breakline.cli.internal.read;

import dev.breakline.job.internal.Micros;
import dev.breakline.job.internal.Printable;
import dev.breakline.job.internal.UsageException;
import dev.breakline.job.internal.parse.DateOrder;
import dev.breakline.job.internal.parse.Role;
import dev.breakline.job.internal.parse.TimeParser;
import dev.breakline.job.internal.parse.Zones;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a table's rows get their times: from which columns, in what format and in which zone. */
final class Timing {
    private static final Pattern ZONE_IN_NAME =
            Pattern.compile("[(\\[ _]([A-Z]{2,4}|(?:UTC|GMT) ?[-+][\\d:]+|[A-Z]\\w+/\\w+)[)\\]]?$");

    private final TimeCells cells;
    private final TimeParser parser;
    private final @Nullable RepeatedHour repeatedHour;
    private final String description;

    private Timing(Sheet sheet, TimeCells cells) {
        ReadOptions options = sheet.options;
        if (TimeFormats.areRounded(cells.first().filled())) {
            throw sheet.source.unreadable("a spreadsheet has rounded the times to the likes of "
                    + Printable.quote(cells.first().filled().get(0)) + ": export them again as whole numbers");
        }
        String format = format(sheet, cells);
        ZoneId zone = options.zone != null ? options.zone : zoneInName(cells);
        DateOrder order = options.dateOrder == DateOrder.AUTO && format == null
                ? TimeFormats.order(sheet, cells.text())
                : options.dateOrder;
        this.cells = cells;
        this.parser = new TimeParser(zone, order, format);
        this.repeatedHour = zone == null || zone.getRules().isFixedOffset()
                ? null
                : new RepeatedHour(zone, new TimeParser(null, order, format));
        String example = sheet.sample.stream()
                .map(cells.text())
                .filter(text -> parser.parse(text) != TimeParser.INVALID)
                .findFirst()
                .orElse("");
        this.description = Sheet.labels(cells.columns())
                + switch (order) {
                    case DMY -> ", day first";
                    case MDY -> ", month first";
                    default -> "";
                }
                + (example.isEmpty()
                        ? ""
                        : "; " + Printable.quote(example) + " is " + Micros.toInstant(parser.parse(example))
                                + zoneNote(example, zone, order, format));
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

    private static UsageException unreadable(Sheet sheet, TimeCells candidate) {
        Column column = candidate.first();
        boolean clockOnly = column.look() == Look.CLOCK && candidate.columns().size() == 1;
        return sheet.source.unreadable("times such as "
                + Printable.quote(candidate.text().apply(sheet.sample.get(0))) + " in "
                + Sheet.labels(candidate.columns())
                + (clockOnly
                        ? " have no date: give --date or --date-column"
                        : " are in no known format and zone: give --time-format, --zone, --date or --time-column"));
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
        boolean allClocks = clocks.stream().allMatch(cell -> cell.matches("0|([01]?\\d|2[0-3])([0-5]\\d){1,2}"));
        boolean datesRepeat = date.first().cells().stream().distinct().count() < clocks.size();
        boolean padded = clocks.stream().anyMatch(cell -> cell.startsWith("0"));
        return dateAlone && allClocks && (datesRepeat || padded)
                ? TimeCells.joined(date.first(), sheet.columns.get(next))
                : date;
    }

    private static @Nullable String format(Sheet sheet, TimeCells cells) {
        if (sheet.options.date != null) {
            return null;
        }
        if (sheet.options.timeFormat != null || cells.columns().size() > 1) {
            return sheet.options.timeFormat;
        }
        return TimeFormats.ofNumbers(cells.first().filled(), cells.first());
    }

    private static @Nullable ZoneId zoneInName(TimeCells cells) {
        for (Column column : cells.columns()) {
            Matcher name = ZONE_IN_NAME.matcher(column.name());
            if (name.find()) {
                // A whole column in "CET" runs through the summer too.
                return switch (name.group(1)) {
                    case "CET", "EET", "WET" -> ZoneId.of(name.group(1));
                    case "EST", "EDT" -> ZoneId.of("America/New_York");
                    default -> Zones.parse(name.group(1), null);
                };
            }
        }
        return null;
    }

    private static String zoneNote(String example, @Nullable ZoneId zone, DateOrder order, @Nullable String format) {
        boolean zoneless = new TimeParser(ZoneOffset.UTC, order, format).parse(example)
                != new TimeParser(ZoneOffset.ofHours(1), order, format).parse(example);
        if (!zoneless) {
            return "";
        }
        return zone == null ? " (no zone is given, so UTC; --zone names another)" : " (in the zone " + zone + ")";
    }
}
