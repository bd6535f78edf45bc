package dev.breakline.ingest.internal.table;

import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.value.DateOrder;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.FractionalPrices;
import dev.breakline.ingest.internal.value.Numbers;
import dev.breakline.ingest.internal.value.TimeParser;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What a cell looks like, before the file's conventions are known. */
public enum CellKind {
    EMPTY,
    NUMBER,
    /** A date in more than bare digits, with or without a time of day. */
    TIME,
    /** A time of day alone. */
    CLOCK,
    WORD;

    private static final Pattern TIME_OF_DAY = Pattern.compile(
            "\\d\\d?:\\d\\d(:\\d\\d([.,:]\\d+)?)?( ?[A-Za-z]{1,4})?( ?[-+][\\d:]+)?" + "( [-–] \\d\\d?:[\\d:]+)?");

    /** Finds a cell's kind, using the time format that the user gave, if any. */
    static final class Classifier {
        private final List<TimeParser> parsers = new ArrayList<>();

        Classifier(ReadOptions options) {
            for (DateOrder order : List.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)) {
                parsers.add(new TimeParser(ZoneOffset.UTC, order, null));
            }
            if (options.timeFormat != null) {
                parsers.add(new TimeParser(ZoneOffset.UTC, DateOrder.AUTO, options.wholeTimeFormat()));
            }
        }

        CellKind of(String cell) {
            if (Numbers.isMissing(cell)) {
                return EMPTY;
            }
            if (cell.chars().noneMatch(Character::isDigit)) {
                return WORD;
            }
            if (!Double.isNaN(number(cell))) {
                return NUMBER;
            }
            if (TIME_OF_DAY.matcher(cell).matches()) {
                return CLOCK;
            }
            return isTime(cell) ? TIME : WORD;
        }

        /** Whether the cell could be a time, be it only as an epoch. */
        boolean isTime(String cell) {
            return parsers.stream().anyMatch(parser -> parser.parse(cell) != TimeParser.INVALID);
        }
    }

    /** The cell's value with whichever decimal mark it allows, or NaN. */
    public static double number(String cell) {
        double value = Numbers.parseSize(cell, DecimalMark.POINT);
        value = Double.isNaN(value) ? Numbers.parseSize(cell, DecimalMark.COMMA) : value;
        return Double.isNaN(value) ? FractionalPrices.parse(cell, 64) : value;
    }

    boolean isValue() {
        return this != EMPTY && this != WORD;
    }
}
