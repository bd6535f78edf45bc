package dev.breakline.ingest.internal.series;

import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.file.RejectNotes;
import dev.breakline.ingest.internal.file.TableTicks;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;

/** Reads whole series into memory. */
public final class SeriesReader {
    private SeriesReader() {}

    /**
     * Returns one series a symbol, in the order in which they first appear, and mentions holes on {@code notes}.
     *
     * @throws dev.breakline.core.internal.common.UsageException as {@link TickReader#read} does, except that a table
     *     needs no times
     */
    public static List<PriceSeries> read(List<Path> inputs, ReadOptions options, PrintWriter notes) {
        Map<String, Points> series = new LinkedHashMap<>();
        Consumer<Tick> ticks = tick ->
                series.computeIfAbsent(tick.symbol(), symbol -> new Points()).add(tick.time(), tick.price());
        var rejects = new RejectNotes(notes);
        new TickReader(options, ticks, rejects::add, false).read(inputs, report -> {
            series.values().forEach(points -> points.endFile(report.newestFirst()));

            if (report.skipped() > 0 || !report.findings().isEmpty()) {
                notes.println(report.notes().get(0));
                report.findings().forEach(notes::println);
            }
            if (report.missing() + report.rejects() > 0) {
                notes.println(Printable.of(report.source()) + ": " + Plural.count(report.missing(), "missing value")
                        + " and " + Plural.count(report.rejects(), "reject")
                        + " left out; the values on either side count as neighbours");
            }
        });

        return series.entrySet().stream()
                .map(entry -> entry.getValue().series(entry.getKey()))
                .toList();
    }

    private static final class Points {
        private long[] times = new long[8];
        private double[] values = new double[8];
        private int count;
        private int fileStart;
        private boolean timeless;

        void add(long time, double value) {
            if (count == values.length) {
                times = Arrays.copyOf(times, count + count / 2);
                values = Arrays.copyOf(values, count + count / 2);
            }
            timeless |= time == TableTicks.NO_TIME;
            times[count] = time;
            values[count++] = value;
        }

        // A newest-first file is reversed before sorting, so that ticks of equal time end up in their true order.
        void endFile(boolean newestFirst) {
            if (newestFirst) {
                ArrayUtils.reverse(times, fileStart, count);
                ArrayUtils.reverse(values, fileStart, count);
            }
            fileStart = count;
        }

        PriceSeries series(String symbol) {
            if (timeless) {
                return new PriceSeries(symbol, new long[0], Arrays.copyOf(values, count));
            }
            int[] order = TimeOrder.of(Arrays.copyOf(times, count));
            return new PriceSeries(symbol, TimeOrder.arrange(times, order), TimeOrder.arrange(values, order));
        }
    }
}
