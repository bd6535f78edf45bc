package dev.breakline.ingest.internal.table.time;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.value.DateOrder;
import dev.breakline.ingest.internal.value.Epochs;
import dev.breakline.ingest.internal.value.TimeParser;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Works out what one value alone cannot show: the unit of a column's numeric times, and whether days or months come
 * first.
 */
final class TimeFormats {
    private static final Pattern ROUNDED_EPOCH = Pattern.compile("\\d[.,]\\d{4,5}E\\+\\d\\d");

    private TimeFormats() {}

    /** The format of times that are bare numbers, or null if each can be judged by its looks. */
    static @Nullable String ofNumbers(List<String> times, Column column) {
        if (column.kind() != CellKind.NUMBER) {
            return null;
        }
        List<String> numbers = times.stream()
                .filter(time -> !Double.isNaN(CellKind.number(time)))
                .toList();
        String name = FieldNames.plain(column.name());
        if (all(numbers, "(1[0-9]|2[01])\\d\\d" + (name.equals("year") ? "([.,]\\d+)?" : "(\\.0)?"))) {
            return TimeParser.YEARS;
        }
        if (all(numbers, "(1[89]|20)\\d\\d(0[1-9]|1[0-2])")) {
            return "uuuuMM";
        }
        if (all(numbers, "(199|20[0-3])\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])([01]\\d|2[0-3])")) {
            return "uuuuMMddHH";
        }
        if ((column.tier(Role.DATE) == 0 || name.equals("datetime")) && all(numbers, "[1-7]\\d{4}([.,]\\d+)?")) {
            return TimeParser.SERIAL_DAYS;
        }
        return unitNear1970(numbers);
    }

    /** Whether a spreadsheet has cut the epochs down to six digits, as in 1.64762E+12. */
    static boolean areRounded(List<String> times) {
        return times.size() > 1
                && Majority.most(times, time -> ROUNDED_EPOCH.matcher(time).matches());
    }

    // Near 1970 a count of milliseconds is as small as a later one of seconds, so the largest decides for all.
    private static @Nullable String unitNear1970(List<String> numbers) {
        var byLooks = new TimeParser(null, DateOrder.AUTO, null);
        double[] counts = numbers.stream().mapToDouble(CellKind::number).toArray();
        long early = numbers.stream()
                .filter(number -> CellKind.number(number) < -1e6
                        || (number.matches("\\d{11,12}") && !isCalendarMinute(number, byLooks)))
                .count();
        int unit = Epochs.likelyUnit(Arrays.stream(counts).map(Math::abs).max().orElse(0));
        return early >= 2 && unit >= 0 ? Epochs.UNITS.get(unit) : null;
    }

    private static boolean isCalendarMinute(String number, TimeParser byLooks) {
        return number.length() == 12
                && byLooks.parse(number.substring(0, 8) + " " + number.substring(8)) != TimeParser.INVALID;
    }

    private static boolean all(List<String> texts, String pattern) {
        return !texts.isEmpty()
                && texts.stream().allMatch(Pattern.compile(pattern).asMatchPredicate());
    }

    /** The order of day and month, looking as far down the file as it takes; AUTO if it does not matter. */
    static DateOrder order(SampledTable table, Function<Row, String> timeOf) {
        List<String> dates = table.sample.stream()
                .map(timeOf)
                .filter(DateOrderClues.IN_FIGURES.asMatchPredicate())
                .toList();
        if (dates.isEmpty()) {
            return DateOrder.AUTO;
        }
        var clues = new DateOrderClues();
        dates.forEach(clues::add);
        // Nobody writes the month first with dots.
        if (!clues.decides() && !clues.dotted) {
            table.search(row -> clues.add(timeOf.apply(row)));
        }
        DateOrder order = clues.order(table.source);
        if (span(dates, DateOrder.YMD) < span(dates, order)) {
            throw table.source.unreadable("in " + Printable.quote(dates.get(0))
                    + " the year could be first or last: give --date-order ymd, dmy or mdy");
        }
        return order;
    }

    private static long span(List<String> dates, DateOrder order) {
        var times = dates.stream()
                .mapToLong(new TimeParser(ZoneOffset.UTC, order, null)::parse)
                .summaryStatistics();
        if (times.getMin() == TimeParser.INVALID) {
            return order == DateOrder.YMD ? Long.MAX_VALUE : 0;
        }
        return times.getMax() - times.getMin();
    }
}
