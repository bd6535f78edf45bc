package dev.breakline.ingest.internal.table.time;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.value.DateOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether a file's days or months come first, by the dates that can be read only one way. */
public final class DateOrderClues {
    static final Pattern IN_FIGURES =
            Pattern.compile("\\D{0,12}(\\d\\d?)([-./ ]) ?(\\d\\d?)[-./ ] ?(\\d{4}|\\d\\d)(?![\\d:]).*");
    private static final int MONTHS = 12;

    private int dayFirst;
    private int monthFirst;
    boolean dotted;
    private @Nullable String ambiguous;

    /** Takes any time's text, and says whether the order is now settled. */
    public boolean add(String date) {
        Matcher parts = IN_FIGURES.matcher(date);
        if (parts.matches()) {
            int first = Integer.parseInt(parts.group(1));
            int second = Integer.parseInt(parts.group(3));
            dotted = parts.group(2).equals(".");
            dayFirst += isDayAndMonth(first, second) ? 1 : 0;
            monthFirst += isDayAndMonth(second, first) ? 1 : 0;
            ambiguous = ambiguous == null && first != second ? date : ambiguous;
        }
        return decides();
    }

    boolean decides() {
        return dayFirst + monthFirst > 0;
    }

    /** AUTO if it does not matter. The source is refused if the dates leave it open, or contradict each other. */
    public DateOrder order(Source source) {
        if (10 * Math.min(dayFirst, monthFirst) > Math.max(dayFirst, monthFirst)) {
            throw source.unreadable(
                    "some dates are day-first and some month-first: mend them, or give --date-order dmy or mdy");
        }
        if (decides() || dotted) {
            return monthFirst > dayFirst ? DateOrder.MDY : DateOrder.DMY;
        }
        if (ambiguous != null) {
            throw source.unreadable("dates such as " + Printable.quote(ambiguous)
                    + " could be day-first or month-first: give --date-order dmy or mdy");
        }
        return DateOrder.AUTO;
    }

    private static boolean isDayAndMonth(int day, int month) {
        return day > MONTHS && day <= 31 && month >= 1 && month <= MONTHS;
    }
}
