package dev.breakline.schemas.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;

/** Writes numbers as Jackson does, with a short way for prices: spelling them is most of the cost of a record. */
public final class Digits {
    private static final int DECIMALS = 8;
    private static final int STEPS_IN_ONE = 100_000_000;

    /** Outside these bounds Java writes an exponent. */
    private static final double SMALLEST_PLAIN = 1e-3;

    private static final double LARGEST_PLAIN = 1e7;

    private Digits() {}

    public static void write(double value, JsonGenerator json) throws IOException {
        // No two decimals of 15 digits read as the same double, so one that reads as this value is its shortest form.
        double steps = Math.rint(value * STEPS_IN_ONE);
        if (!(value >= SMALLEST_PLAIN && value < LARGEST_PLAIN && steps / STEPS_IN_ONE == value)) {
            json.writeNumber(value);
            return;
        }
        char[] text = "0000000.00000000".toCharArray();
        int point = text.length - 1 - DECIMALS;
        int whole = (int) value;
        int from = Math.min(point - 1, put(whole, text, point));
        put((int) (steps - (double) whole * STEPS_IN_ONE), text, text.length);
        int to = text.length;
        while (to > point + 2 && text[to - 1] == '0') {
            to--;
        }
        json.writeNumber(text, from, to - from);
    }

    /** Puts a number's digits before {@code end}, in text that has zeros there, and returns where they start. */
    static int put(int number, char[] text, int end) {
        int at = end;
        for (int rest = number; rest > 0; rest /= 10) {
            text[--at] = (char) ('0' + rest % 10);
        }
        return at;
    }
}
