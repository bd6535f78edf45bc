package dev.breakline.ingest.internal.value;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates in figures or words. A month or a quarter stands for its first day. */
final class Dates {
    /** Years of two digits run from 1941 to this one. */
    static final int LAST_SHORT_YEAR = 2040;

    private static final Pattern SPELLING = Pattern.compile("[\\p{L}\\d][\\p{L}\\p{M}\\d ,./'-]*");
    private static final Pattern PART = Pattern.compile("\\d{1,8}|[\\p{L}\\p{M}]+");
    private static final Pattern QUARTER = Pattern.compile("(?i)(\\d{4})[ :-]?Q([1-4])|Q([1-4])[ /-]?(\\d{4})");
    private static final Pattern MONTH = Pattern.compile("\\d{4} ?(-?M|[-/年년]) ?\\d\\d?[月월]?|\\d\\d?[-/]\\d{4}");

    private Dates() {}

    /** The date that {@code text} spells, or else null. */
    static @Nullable LocalDate parse(String text, DateOrder order) {
        if (!SPELLING.matcher(text).matches()) {
            return null;
        }
        Matcher quarter = QUARTER.matcher(text);
        if (quarter.matches()) {
            boolean yearFirst = quarter.group(1) != null;
            return of(
                    quarter.group(yearFirst ? 1 : 4), 3 * Integer.parseInt(quarter.group(yearFirst ? 2 : 3)) - 2, "1");
        }
        List<String> numbers = new ArrayList<>();
        int month = CalendarWords.FILLER;
        for (Matcher parts = PART.matcher(text); parts.find(); ) {
            String part = parts.group();
            if (Character.isDigit(part.charAt(0))) {
                numbers.add(part);
                continue;
            }
            int named = CalendarWords.month(part);
            if (named == CalendarWords.UNKNOWN) {
                return null;
            }
            month = named == CalendarWords.FILLER ? month : named;
        }
        return month == CalendarWords.FILLER ? inFigures(text, numbers, order) : inWords(month, numbers, order);
    }

    private static @Nullable LocalDate inWords(int month, List<String> numbers, DateOrder order) {
        if (numbers.size() == 1 && numbers.get(0).length() == 4) {
            return of(numbers.get(0), month, "1");
        }
        if (numbers.size() != 2) {
            return null;
        }
        int year = numbers.get(0).length() == 4 || order == DateOrder.YMD ? 0 : 1;
        return of(numbers.get(year), month, numbers.get(1 - year));
    }

    private static @Nullable LocalDate inFigures(String text, List<String> numbers, DateOrder order) {
        if (numbers.size() == 3) {
            return inOrder(numbers, numbers.get(0).length() == 4 ? DateOrder.YMD : order);
        }
        if (numbers.size() == 1 && text.length() == 8 && numbers.get(0).equals(text)) {
            return of(text.substring(0, 4), Integer.parseInt(text.substring(4, 6)), text.substring(6));
        }
        if (MONTH.matcher(text).matches()) {
            int year = numbers.get(0).length() == 4 ? 0 : 1;
            return of(numbers.get(year), Integer.parseInt(numbers.get(1 - year)), "1");
        }
        return null;
    }

    private static @Nullable LocalDate inOrder(List<String> parts, DateOrder order) {
        return switch (order) {
            case YMD -> of(parts.get(0), Integer.parseInt(parts.get(1)), parts.get(2));
            case DMY -> of(parts.get(2), Integer.parseInt(parts.get(1)), parts.get(0));
            case MDY -> of(parts.get(2), Integer.parseInt(parts.get(0)), parts.get(1));
            case AUTO -> {
                LocalDate dayFirst = inOrder(parts, DateOrder.DMY);
                LocalDate monthFirst = inOrder(parts, DateOrder.MDY);
                if (dayFirst == null) {
                    yield monthFirst;
                }
                yield monthFirst == null || monthFirst.equals(dayFirst) ? dayFirst : null;
            }
        };
    }

    private static @Nullable LocalDate of(String yearDigits, int month, String dayDigits) {
        int year = Integer.parseInt(yearDigits);
        int day = Integer.parseInt(dayDigits);
        if (yearDigits.length() == 2) {
            year += 2000 + year > LAST_SHORT_YEAR ? 1900 : 2000;
        } else if (yearDigits.length() != 4) {
            return null;
        }
        return exists(year, month, day) && dayDigits.length() <= 2 ? LocalDate.of(year, month, day) : null;
    }

    static boolean exists(int year, int month, int day) {
        return year >= 1
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
    }
}
