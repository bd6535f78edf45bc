package dev.breakline.ingest.internal.value;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prices as bonds and grains are quoted: 110'29, 110-29+, 110'295 and 110'29.5 in 32nds, or 450'2 in eighths. */
public final class FractionalPrices {

    /** With a dash, the whole part must be above 31, so that a date such as 12-25 is not read as a price. */
    private static final Pattern SPELLING = Pattern.compile(
            "(?:(\\d{1,4})['’]|(3[2-9]|[4-9]\\d|[1-9]\\d\\d)-)(\\d\\d?)(?:([0-35-8])|(\\+)|(\\.\\d+))?");

    /** A third digit is the first decimal of a number of eighths: 2 is .25, and 3 is .375. */
    private static final String EIGHTHS = "01235678";

    private FractionalPrices() {}

    /** The price, if the text is one in so many parts of a point; else NaN. */
    public static double parse(String text, int parts) {
        Matcher found = SPELLING.matcher(text);
        if (!found.matches() || Integer.parseInt(found.group(3)) >= parts) {
            return Double.NaN;
        }
        double rest = found.group(4) != null
                ? EIGHTHS.indexOf(found.group(4)) / 8.0
                : found.group(5) != null ? 0.5 : Double.parseDouble(Objects.requireNonNullElse(found.group(6), "0"));
        String whole = Objects.requireNonNullElse(found.group(1), found.group(2));
        return Integer.parseInt(whole) + (Integer.parseInt(found.group(3)) + rest) / parts;
    }
}
