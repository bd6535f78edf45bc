package dev.breakline.cli.internal.metrics;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.HistogramStatistics;
import org.apache.flink.metrics.LogicalScopeProvider;
import org.apache.flink.metrics.Meter;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;

/** Flink's metrics in Prometheus' text format, named, labelled and typed as by Flink's own reporter. */
final class Exposition implements MetricReporter {
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^a-zA-Z0-9:_]");
    private static final List<Double> QUANTILES = List.of(0.5, 0.75, 0.95, 0.98, 0.99, 0.999);

    private record Series(String name, String labels) {}

    /** In order, because the format wants all the series of one name together. */
    private final Map<Series, Metric> metrics =
            new ConcurrentSkipListMap<>(Comparator.comparing(Series::name).thenComparing(Series::labels));

    @Override
    public void open(MetricConfig config) {}

    @Override
    public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
        metrics.put(series(name, group), metric);
    }

    @Override
    public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
        metrics.remove(series(name, group), metric);
    }

    @Override
    public void close() {
        metrics.clear();
    }

    /** The value of each task's series of one name. */
    DoubleStream values(String name) {
        return metrics.entrySet().stream()
                .filter(entry -> entry.getKey().name().equals(name))
                .mapToDouble(entry -> valueOf(entry.getValue()));
    }

    String text() {
        var text = new StringBuilder();
        String family = "";
        for (Map.Entry<Series, Metric> entry : metrics.entrySet()) {
            Series series = entry.getKey();
            Metric metric = entry.getValue();
            if (!series.name().equals(family)) {
                family = series.name();
                text.append("# TYPE ").append(family).append(metric instanceof Histogram ? " summary\n" : " gauge\n");
            }
            if (metric instanceof Histogram histogram) {
                summarise(series, histogram, text);
            } else {
                text.append(line(family, series.labels(), valueOf(metric)));
            }
        }
        return text.toString();
    }

    private static void summarise(Series series, Histogram histogram, StringBuilder text) {
        text.append(line(series.name() + "_count", series.labels(), (double) histogram.getCount()));
        HistogramStatistics statistics = histogram.getStatistics();
        for (double quantile : QUANTILES) {
            String labels = series.labels() + label("quantile", String.valueOf(quantile));
            text.append(line(series.name(), labels, statistics.getQuantile(quantile)));
        }
    }

    private static String line(String name, String labels, double value) {
        String number = Double.isInfinite(value) ? (value > 0 ? "+Inf" : "-Inf") : String.valueOf(value);
        return name + "{" + labels + "} " + number + "\n";
    }

    private static double valueOf(Metric metric) {
        if (metric instanceof Counter counter) {
            return (double) counter.getCount();
        }
        if (metric instanceof Meter meter) {
            return meter.getRate();
        }
        try {
            Object value = ((Gauge<?>) metric).getValue();
            return value instanceof Number number ? number.doubleValue() : Boolean.TRUE.equals(value) ? 1 : 0;
        } catch (RuntimeException closing) {
            // The gauge of a task that is going down must not cost the whole scrape.
            return Double.NaN;
        }
    }

    private static Series series(String name, MetricGroup group) {
        String scope = LogicalScopeProvider.castFrom(group).getLogicalScope(Exposition::clean, '_');
        // Flink writes a variable as <name>.
        Map<String, String> labels = new TreeMap<>();
        group.getAllVariables().forEach((key, value) -> labels.put(clean(key.substring(1, key.length() - 1)), value));
        return new Series(
                "flink_" + scope + "_" + clean(name),
                labels.entrySet().stream()
                        .map(label -> label(label.getKey(), clean(label.getValue())))
                        .collect(Collectors.joining()));
    }

    // The format allows a comma after the last label.
    private static String label(String name, String value) {
        return name + "=\"" + value + "\",";
    }

    private static String clean(String text) {
        return NOT_IN_A_NAME.matcher(text).replaceAll("_");
    }
}
