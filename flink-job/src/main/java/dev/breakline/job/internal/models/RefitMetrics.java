package dev.breakline.job.internal.models;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/** Counts and times refits. */
public final class RefitMetrics {
    private final Counter refits;
    private final Counter failures;
    private final LongAdder nanos = new LongAdder();

    public RefitMetrics(MetricGroup metrics) {
        refits = metrics.counter("refits_total");
        failures = metrics.counter("refit_failures_total");
        metrics.gauge("refit_seconds_total", (Gauge<Double>) () -> nanos.sum() / 1e9);
    }

    /** Runs a refit, which says whether it succeeded. */
    public void measure(BooleanSupplier refit) {
        long started = System.nanoTime();
        if (!refit.getAsBoolean()) {
            failures.inc();
        }
        refits.inc();
        nanos.add(System.nanoTime() - started);
    }
}
