package dev.breakline.ingest.internal.table.time;

import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.value.DateOrder;
import dev.breakline.ingest.internal.value.Epochs;
import dev.breakline.ingest.internal.value.TimeParser;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that hold a row's time, and how their cells join into one text.
 *
 * @param columns the one with the date first
 */
record TimeCells(List<Column> columns, Function<Row, String> text) {
    private static final Pattern CLOCK_DIGITS = Pattern.compile("\\d{1,8}|[01]\\d{8}|2[0-3]\\d{7}");
    private static final List<Pattern> PART_NAMES = Stream.of(
                    "year|yr|yyyy|jahr|annee|ano|anno",
                    "month|mon?|monat|mois|mes|period|quarter|week",
                    "day|dy|tag|jour|dia",
                    "hour|hr|stunde",
                    "minute",
                    "second")
            .map(Pattern::compile)
            .toList();
    private static final int HOUR = 3;

    /** The ways in which a table might hold its times, likeliest first. */
    static List<TimeCells> candidates(SampledTable table) {
        Column time = table.stated(Role.TIME);
        Column date = table.stated(Role.DATE);
        if ((time == null && date == null && table.states(Role.TIME)) || table.columns.size() == 1) {
            return List.of();
        }
        List<Column> dates = date != null ? List.of(date) : dateColumns(table);
        List<Column> times = time != null ? List.of(time) : table.states(Role.TIME) ? List.of() : timeColumns(table);
        LocalDate day = table.options.date;
        List<TimeCells> candidates = new ArrayList<>();
        for (Column column : times) {
            if (day != null) {
                candidates.add(onDay(List.of(column), row -> day.toString(), table.options));
            }
            List<TimeCells> dated = besideDates(column, dates, table.options);
            boolean needsDate = isClock(column) || isDuration(column, table.options);
            if (date == null) {
                dated.add(needsDate ? dated.size() : 0, single(column));
            }
            candidates.addAll(dated);
        }
        if (time == null) {
            inParts(table, dates).ifPresent(candidates::add);
            dates.forEach(column -> candidates.add(single(column)));
        }
        return candidates;
    }

    Column first() {
        return columns.get(0);
    }

    private static List<TimeCells> besideDates(Column column, List<Column> dates, ReadOptions options) {
        return dates.stream()
                .filter(date -> date.index() != column.index() && (isClock(column) || date.tier(Role.DATE) == 0))
                .map(date -> isDuration(column, options)
                        ? onDay(List.of(date, column), row -> row.cell(date.index()), options)
                        : joined(date, column))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static List<Column> timeColumns(SampledTable table) {
        List<Column> times = named(table, Role.TIME);
        table.columns.stream()
                .filter(column -> column.kind() == CellKind.CLOCK && !column.is(Role.TIME) && column.index() < 4)
                .forEach(times::add);
        table.columns.stream()
                .filter(column -> column.kind() != CellKind.WORD
                        && !column.ticker()
                        && List.of("t", "T").contains(column.name()))
                .forEach(times::add);
        return times;
    }

    // Columns named as dates, then any other that holds them, then unnamed numbers that could be times.
    private static List<Column> dateColumns(SampledTable table) {
        List<Column> dates = named(table, Role.DATE);
        if (dates.stream().anyMatch(column -> column.tier(Role.DATE) == 0 && column.kind() != CellKind.NUMBER)) {
            return dates;
        }
        table.columns.stream()
                .filter(column -> column.kind() == CellKind.TIME && !column.is(Role.DATE) && !column.is(Role.TIME))
                .forEach(dates::add);
        dates.sort(Comparator.comparing(column -> !holdsWholeDates(column)));
        if (table.columns.stream()
                        .filter(column -> column.kind() == CellKind.NUMBER)
                        .count()
                > 1) {
            // Trade numbers can be as large as epoch seconds, but not as large as milliseconds.
            table.columns.stream()
                    .filter(column -> column.kind() == CellKind.NUMBER && mayBeUnnamedTime(column))
                    .sorted(Comparator.comparing(column -> !isFineEpoch(column)))
                    .forEach(dates::add);
        }
        return dates;
    }

    private static boolean holdsWholeDates(Column column) {
        return column.kind() == CellKind.TIME || column.tier(Role.DATE) == 0;
    }

    private static boolean isFineEpoch(Column column) {
        return Majority.most(column.filled(), cell -> cell.matches("1\\d{12}(\\d{3}){0,2}"));
    }

    private static boolean mayBeUnnamedTime(Column column) {
        String name = FieldNames.plain(column.name());
        double[] values = column.numbers();
        boolean ordered = Majority.nearlyAll(values.length - 1, i -> values[i + 1] >= values[i])
                || Majority.nearlyAll(values.length - 1, i -> values[i + 1] <= values[i]);
        boolean large = Majority.most(column.filled(), cell -> Math.abs(CellKind.number(cell)) > 1e7);
        double middle = Arrays.stream(values)
                .sorted()
                .skip(values.length / 2)
                .findFirst()
                .orElse(0);
        boolean narrow = Majority.nearlyAll(values.length, i -> Math.abs(values[i] / middle - 1) < 0.1);
        boolean placed = large ? ordered || narrow : ordered && column.index() == 0;
        return column.meaning() == null
                && !column.ticker()
                && (name.contains("time") || name.contains("date") || (name.isEmpty() && placed));
    }

    private static List<Column> named(SampledTable table, Role role) {
        return table.columns.stream()
                .filter(column -> column.is(role) && column.kind() != CellKind.EMPTY)
                .sorted(Comparator.comparingInt(column -> column.tier(role)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static boolean isClock(Column column) {
        return column.kind() == CellKind.CLOCK || Majority.most(column.filled(), CLOCK_DIGITS.asMatchPredicate());
    }

    static TimeCells single(Column column) {
        return new TimeCells(List.of(column), row -> row.cell(column.index()));
    }

    static TimeCells joined(Column date, Column clock) {
        // A spreadsheet drops the leading zeros of 093000, and may add a midnight to the date.
        int longest = clock.filled().stream().mapToInt(String::length).max().orElse(0);
        int digits = longest > 6 ? 9 : longest > 4 || longest == 1 ? 6 : longest > 2 ? 4 : 2;
        Pattern midnight = Pattern.compile("[ T]00?:00(:00)?$");
        return new TimeCells(List.of(date, clock), row -> {
            String day = row.cell(date.index());
            String time = row.cell(clock.index());
            return (day.endsWith(":00") ? midnight.matcher(day).replaceFirst("") : day) + " "
                    + (clock.kind() == CellKind.NUMBER ? withColons(time, digits) : time);
        });
    }

    private static String withColons(String clock, int digits) {
        if (clock.isEmpty() || clock.length() > digits) {
            return "?" + clock;
        }
        String padded = "0".repeat(digits - clock.length()) + clock + "0".repeat(9 - digits);
        return padded.substring(0, 2) + ":" + padded.substring(2, 4) + ":" + padded.substring(4, 6) + "."
                + padded.substring(6);
    }

    /** Whether a number beside a date is a duration, whose unit the user has given. */
    static boolean countsFromMidnight(ReadOptions options) {
        return options.timeFormat != null && Epochs.UNITS.contains(options.timeFormat);
    }

    private static boolean isDuration(Column column, ReadOptions options) {
        return countsFromMidnight(options)
                && Majority.most(column.filled(), cell -> {
                    long micros = new TimeParser(null, DateOrder.AUTO, options.timeFormat).parse(cell);
                    return micros >= 0 && micros < TimeParser.DAY;
                });
    }

    private static TimeCells onDay(List<Column> columns, Function<Row, String> day, ReadOptions options) {
        Column column = columns.get(columns.size() - 1);
        if (options.hasClockPattern()) {
            return new TimeCells(columns, row -> day.apply(row) + " " + row.cell(column.index()));
        }
        var sinceMidnight =
                new TimeParser(null, DateOrder.AUTO, Objects.requireNonNullElse(options.timeFormat, "seconds"));
        return new TimeCells(columns, row -> {
            String cell = row.cell(column.index());
            long micros = sinceMidnight.parse(cell);
            return day.apply(row) + " "
                    + (micros >= 0 && micros < TimeParser.DAY
                            ? LocalTime.ofNanoOfDay(1000 * micros).toString()
                            : cell);
        });
    }

    // The number of a quarter or a week must not pass as that of a month.
    private static String prefix(Column part, String cell) {
        if (part.kind() == CellKind.NUMBER && part.name().equalsIgnoreCase("quarter")) {
            return "Q";
        }
        return part.name().equalsIgnoreCase("week") ? "W" : cell.length() == 1 ? "0" : "";
    }

    // Year, month, day, hour, minute and second in columns of their own, or the last three beside a date.
    private static Optional<TimeCells> inParts(SampledTable table, List<Column> dates) {
        Optional<Column> date =
                dates.stream().filter(TimeCells::holdsWholeDates).findFirst();
        List<Column> parts = new ArrayList<>(date.stream().toList());
        for (Pattern name : PART_NAMES.subList(date.isPresent() ? HOUR : 0, PART_NAMES.size())) {
            Optional<Column> part = table.columns.stream()
                    .filter(column -> !column.ticker()
                            && name.matcher(FieldNames.plain(column.name())).matches())
                    .findFirst();
            if (part.isEmpty()) {
                break;
            }
            parts.add(part.get());
        }
        int dateParts = date.isPresent() ? 1 : Math.min(HOUR, parts.size());
        return parts.size() < 2
                ? Optional.empty()
                : Optional.of(new TimeCells(parts, row -> {
                    var text = new StringBuilder(row.cell(parts.get(0).index()));
                    for (int i = 1; i < parts.size(); i++) {
                        String cell = row.cell(parts.get(i).index());
                        text.append(i < dateParts ? "-" : i == dateParts ? " " : ":")
                                .append(prefix(parts.get(i), cell))
                                .append(cell);
                    }
                    return parts.size() == dateParts + 1 ? text + ":00" : text.toString();
                }));
    }
}
