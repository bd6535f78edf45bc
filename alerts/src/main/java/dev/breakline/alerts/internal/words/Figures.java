package dev.breakline.alerts.internal.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Numbers of any magnitude with as many digits as a reader needs. */
public final class Figures {
    private static final int PRICE_DIGITS = 6;
    private static final int ROUGH_DIGITS = 2;
    private static final double SMALLEST_PLAIN = 1e-9;
    private static final double LARGEST_PLAIN = 1e13;

    private Figures() {}

    /** "from 49.10 to 49.77": both to the same decimals, and always enough to tell them apart. */
    static String fromTo(double from, double to) {
        return "from " + String.join(" to ", pair(from, to));
    }

    /** The two prices of {@link #fromTo}. */
    public static List<String> pair(double from, double to) {
        double larger = Math.max(Math.abs(from), Math.abs(to));
        double step = Math.abs(to - from);
        if (!Double.isFinite(step)) {
            return List.of(rough(from), rough(to));
        }
        int digits = Math.max(PRICE_DIGITS, step == 0 ? 0 : exponent(larger) - exponent(step) + ROUGH_DIGITS);
        if (!isPlain(from) || !isPlain(to)) {
            return List.of(significant(from, digits), significant(to, digits));
        }
        int most = Math.max(digits - 1 - exponent(larger), -exponent(Math.min(Math.abs(from), Math.abs(to))));
        int decimals = Math.max(0, Math.max(decimalsUsed(from, most), decimalsUsed(to, most)));
        decimals = decimals == 1 ? 2 : decimals;
        return List.of(plain(from, decimals), plain(to, decimals));
    }

    /** Two significant digits. */
    static String rough(double value) {
        return significant(value, ROUGH_DIGITS);
    }

    /** "61% " or "12-fold "; nothing if the move touches zero, or is too small to tell in percent. */
    static String change(double from, double to) {
        double ratio = to / from;
        if (from <= 0 || to <= 0 || Math.abs(ratio - 1) < 1e-6) {
            return "";
        }
        // "100%" would say that nothing is left.
        return ratio >= 10 || ratio <= 0.01
                ? rough(Math.max(ratio, 1 / ratio)) + "-fold "
                : rough(100 * Math.abs(ratio - 1)) + "% ";
    }

    /** "21%" if the series is measured in ratios and that means something; otherwise the difference, "0.35". */
    static String distance(double from, double to, boolean inRatios) {
        String change = inRatios ? change(from, to).strip() : "";
        return change.isEmpty() ? rough(Math.abs(to - from)) : change;
    }

    private static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return isPlain(value)
                ? plain(rounded.doubleValue(), Math.max(0, rounded.scale()))
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
    }

    private static boolean isPlain(double value) {
        return value == 0 || (Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN);
    }

    private static String plain(double value, int decimals) {
        // Not String.format, which a report of thousands of events would spend much of its time in.
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
        var text = new StringBuilder(rounded.abs().toPlainString());
        for (int comma = text.length() - (decimals == 0 ? 0 : decimals + 1) - 3; comma > 0; comma -= 3) {
            text.insert(comma, ',');
        }
        return (value < 0 ? "-" : "") + text;
    }

    private static int decimalsUsed(double value, int most) {
        return BigDecimal.valueOf(value)
                .setScale(most, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .scale();
    }

    private static int exponent(double magnitude) {
        return magnitude == 0 ? 0 : (int) Math.floor(Math.log10(magnitude));
    }
}
