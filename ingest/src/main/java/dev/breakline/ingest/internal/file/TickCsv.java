package dev.breakline.ingest.internal.file;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;

/** Ticks as the lines of a CSV file that spreadsheets and {@link TickReader} both read back unchanged. */
public final class TickCsv {
    private static final double SMALLEST_PLAIN = 1e-15;
    private static final double LARGEST_PLAIN = 1e21;

    private TickCsv() {}

    public static String header(boolean withRange) {
        return withRange ? "symbol,time,price,size,open,high,low\n" : "symbol,time,price,size\n";
    }

    public static void append(StringBuilder out, Tick tick, boolean withRange) {
        out.append(text(tick.symbol())).append(',');
        DateTimeFormatter.ISO_INSTANT.formatTo(Micros.toInstant(tick.time()), out);
        out.append(',').append(number(tick.price())).append(',').append(number(tick.size()));
        if (withRange) {
            out.append(',')
                    .append(number(tick.open()))
                    .append(',')
                    .append(number(tick.high()))
                    .append(',')
                    .append(number(tick.low()));
        }
        out.append('\n');
    }

    /** The shortest digits that read back as the same value; empty for NaN. */
    static String number(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        String digits = NumberOutput.toString(value, true);
        if (digits.indexOf('E') >= 0 && Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN) {
            return new BigDecimal(digits).stripTrailingZeros().toPlainString();
        }
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }

    // The apostrophe keeps a spreadsheet from running the symbol as a formula.
    private static String text(String symbol) {
        String text = "=+-@".indexOf(symbol.charAt(0)) < 0 ? symbol : "'" + symbol;
        boolean plain = text.indexOf(',') < 0 && text.indexOf('"') < 0 && text.indexOf(';') < 0;
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
