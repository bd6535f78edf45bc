package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.Prediction;
import dev.breakline.cli.internal.plot.Panel;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One series' result in its three forms: JSON fields, a readable summary and a panel of the plot. */
final class Report {
    private final PriceSeries series;
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private final List<String> summary = new ArrayList<>();
    private final Panel panel;

    /** Starts with the symbol, the count and the data. */
    Report(PriceSeries series) {
        this.series = series;
        int count = series.values().length;
        String symbol = SummaryText.of(series.symbol());
        panel = new Panel(symbol, series.times(), series.values());
        fields.put("symbol", series.symbol());
        fields.put("count", count);
        String span = series.times().length == 0 ? "" : ", " + when(0) + " to " + when(count - 1);
        summary.add(String.format(Locale.ROOT, "%s: %,d values%s", symbol, count, span));
    }

    /** Adds a JSON field: a number, a string, or an array, list, map or record of those. */
    Report field(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    /** Adds a line to the summary. Each {@code %s} in the format is a value as {@link SummaryText#of} writes it. */
    Report line(String format, Object... values) {
        summary.add("  "
                + format.formatted(Arrays.stream(values).map(SummaryText::of).toArray()));
        return this;
    }

    /** Adds a table to the summary, a row an item. The middle of a long one is left out. */
    <T> Report table(List<String> headings, List<T> items, Function<T, List<?>> cells) {
        SummaryText.table(headings, items, cells).forEach(row -> summary.add("  " + row));
        return this;
    }

    /** Adds the periods of the cycles that a method took out, and names them in the summary if there are any. */
    Report periods(double[] periods) {
        String listed = Arrays.stream(periods)
                .mapToObj(period -> SummaryText.number(Math.rint(100 * period) / 100))
                .collect(Collectors.joining(" and "));
        field("periods", periods);
        return periods.length == 0 ? this : line("Allows for a cycle every %s rows", listed);
    }

    /** Adds a forecast to the fields, the summary and the plot. */
    Report forecast(List<Prediction> forecast) {
        panel.forecast(forecast);
        List<Integer> steps = IntStream.range(0, forecast.size()).boxed().toList();
        return field("forecast", forecast).table(List.of("ahead", "forecast", "95% low", "95% high"), steps, step -> {
            Prediction next = forecast.get(step);
            return List.of(step + 1, next.value(), next.low(), next.high());
        });
    }

    /** A row's time for JSON: ISO 8601, or null if the file has no times. */
    @Nullable
    String time(int index) {
        return series.times().length == 0 ? null : iso(index);
    }

    /** A row's time for the summary: ISO 8601, or a dash if the file has no times. */
    String when(int index) {
        return series.times().length == 0 ? "-" : iso(index);
    }

    private String iso(int index) {
        return Instant.EPOCH.plus(series.times()[index], ChronoUnit.MICROS).toString();
    }

    /** The picture, to which a method adds its lines and markers. */
    Panel panel() {
        return panel;
    }

    Map<String, @Nullable Object> fields() {
        return fields;
    }

    List<String> summary() {
        return summary;
    }
}
