package dev.breakline.ingest.internal.value;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.breakline.core.internal.common.InputLimits;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers as people write them: grouped, with a currency sign, or with an accountant's minus. */
public final class Numbers {
    private static final Set<String> MISSING = Set.of(
            "",
            ".",
            "..",
            "...",
            "-",
            "--",
            "---",
            "–",
            "—",
            "?",
            ":",
            "null",
            "nil",
            "none",
            "nan",
            "-nan",
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "<na>",
            "nd",
            "n/d",
            "nc",
            "k.a.",
            "\\n",
            "missing",
            "undefined",
            "#n/a",
            "#n/a n/a",
            "#na",
            "#nv",
            "#n/d",
            "#value!",
            "#div/0!",
            "#ref!",
            "#num!",
            "#name?",
            "#null!",
            "#wert!");
    private static final int LONGEST_MISSING = 9;

    private static final String UNIT =
            "(?:[A-Z]{0,2}\\p{Sc}|%|USD[TC]?|EUR|GB[PpX]|JPY|CHF|CAD|AUD|CNY|HKD|INR|SEK|NOK|DKK|PLN"
                    + "|RUB|BRL|BTC|ETH|Rs\\.?|kr\\.?|zł|Kč|руб\\.?|円|元|원|pts|shares)";
    private static final Pattern DRESSED = Pattern.compile("([-+]?) ?(?:" + UNIT
            + " ?)?([-+]?)([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][-+]?\\d{1,3})?(-?) ?(?:" + UNIT + ")?");
    private static final Pattern WITH_POINT = digits("\\.", ",");
    private static final Pattern WITH_COMMA = digits(",", "\\.");

    // Up to 15 digits, both the digits and the power of ten are exact doubles, so one division rounds rightly.
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();

    private static final double SMALLEST_PLAIN = 1e-15;
    private static final double LARGEST_PLAIN = 1e21;

    private Numbers() {}

    /** Whether {@code text} is one of the usual ways to say that there is no value. */
    public static boolean isMissing(String text) {
        return text.length() <= LONGEST_MISSING && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** The finite number that {@code text} spells, or else NaN. */
    public static double parse(String text, DecimalMark mark) {
        if (text.isEmpty() || text.length() > InputLimits.VALUE_CHARS) {
            return Double.NaN;
        }
        double value = bare(text, mark == DecimalMark.COMMA ? ',' : '.');
        if (Double.isNaN(value)) {
            value = mark == DecimalMark.AUTO ? eitherWay(text) : dressed(text, mark);
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** As {@link #parse}, but also reads quantities such as 1.2K, 3.4M and 5B. */
    public static double parseSize(String text, DecimalMark mark) {
        int last = text.length() - 1;
        int thousands = last > 0 ? "KMB".indexOf(Character.toUpperCase(text.charAt(last))) + 1 : 0;
        if (thousands == 0) {
            return parse(text, mark);
        }
        double value = parse(text.substring(0, last).strip(), mark);
        return Double.isNaN(value) ? value : scaled(value, BigDecimal.TEN.pow(3 * thousands));
    }

    /** The product of a finite value and a factor, without the noise of binary arithmetic; NaN if it is too large. */
    public static double scaled(double value, BigDecimal factor) {
        double product = BigDecimal.valueOf(value).multiply(factor).doubleValue();
        return Double.isFinite(product) ? product : Double.NaN;
    }

    /** The middle of a quote; NaN if a side is absent, which vendors write as 0, or as -1 where no bid or ask could be. */
    public static double middle(double bid, double ask) {
        boolean absent = bid == 0 || ask == 0 || (bid == -1 && ask > 0) || (ask == -1 && bid >= -1);
        return absent ? Double.NaN : bid / 2 + ask / 2;
    }

    /** The shortest digits that read back as the same value; empty for NaN. */
    public static String spell(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        String digits = NumberOutput.toString(value, true);
        if (digits.indexOf('E') >= 0 && Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN) {
            return new BigDecimal(digits).stripTrailingZeros().toPlainString();
        }
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }

    private static double bare(String text, char mark) {
        boolean negative = text.charAt(0) == '-';
        long digits = 0;
        int count = 0;
        int beforeMark = -1;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == mark && beforeMark < 0) {
                beforeMark = count;
            } else {
                return Double.NaN;
            }
        }
        if (count > EXACT_DIGITS) {
            return NumberInput.parseDouble(text.replace(mark, '.'), true);
        }
        double value = count == 0 ? Double.NaN : digits / POWERS_OF_TEN[beforeMark < 0 ? 0 : count - beforeMark];
        return negative ? -value : value;
    }

    private static double eitherWay(String text) {
        double point = dressed(text, DecimalMark.POINT);
        if (text.indexOf(',') < 0) {
            return point;
        }
        double comma = dressed(text, DecimalMark.COMMA);
        if (Double.isNaN(point)) {
            return comma;
        }
        return Double.isNaN(comma) ? point : Double.NaN;
    }

    private static double dressed(String text, DecimalMark mark) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace('’', '\'')
                .strip();
        boolean bracketed = plain.startsWith("(") && plain.endsWith(")");
        Matcher parts = DRESSED.matcher(bracketed ? plain.substring(1, plain.length() - 1) : plain);
        if (!parts.matches()) {
            return Double.NaN;
        }
        String sign = (bracketed ? "-" : "") + parts.group(1) + parts.group(2) + parts.group(5);
        Matcher digits = (mark == DecimalMark.COMMA ? WITH_COMMA : WITH_POINT).matcher(parts.group(3));
        if (sign.length() > 1 || !digits.matches()) {
            return Double.NaN;
        }
        var number = new StringBuilder(sign);
        digits.group(1).chars().filter(Character::isDigit).forEach(number::appendCodePoint);
        number.append('.').append(Objects.toString(digits.group(2), "")).append(Objects.toString(parts.group(4), ""));
        return Double.parseDouble(number.toString());
    }

    // Groups are of three digits, or of two before the last three as in India.
    private static Pattern digits(String mark, String group) {
        String separator = "[' " + group + "]";
        return Pattern.compile("(?=.*\\d)(\\d*|[1-9]\\d{0,2}(?:" + separator + "\\d{3})+|[1-9]\\d?(?:" + group
                + "\\d\\d)+" + group + "\\d{3})(?:" + mark + "(\\d*))?");
    }
}
