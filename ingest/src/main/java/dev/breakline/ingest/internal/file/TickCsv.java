package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.value.Numbers;
import java.time.format.DateTimeFormatter;
import org.apache.commons.lang3.StringUtils;

/** Ticks as the lines of a CSV file that spreadsheets and {@link TickReader} both read back unchanged. */
public final class TickCsv {

    private TickCsv() {}

    public static String header(boolean withRange) {
        return withRange ? "symbol,time,price,size,open,high,low\n" : "symbol,time,price,size\n";
    }

    public static void append(StringBuilder out, Tick tick, boolean withRange) {
        out.append(text(tick.symbol())).append(',');
        DateTimeFormatter.ISO_INSTANT.formatTo(Micros.toInstant(tick.time()), out);
        out.append(',').append(Numbers.spell(tick.price())).append(',').append(Numbers.spell(tick.size()));
        if (withRange) {
            out.append(',')
                    .append(Numbers.spell(tick.open()))
                    .append(',')
                    .append(Numbers.spell(tick.high()))
                    .append(',')
                    .append(Numbers.spell(tick.low()));
        }
        out.append('\n');
    }

    /** Any text as a cell. An apostrophe keeps a spreadsheet from running it as a formula. */
    public static String text(String raw) {
        String text = raw.isEmpty() || "=+-@\t\r".indexOf(raw.charAt(0)) < 0 ? raw : "'" + raw;
        boolean plain = StringUtils.containsNone(text, ",;\"\t\r\n");
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
