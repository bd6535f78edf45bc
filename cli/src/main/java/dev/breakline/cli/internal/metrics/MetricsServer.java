package dev.breakline.cli.internal.metrics;

import dev.breakline.alerts.internal.route.RouteLog;
import dev.breakline.alerts.internal.route.Routes;
import dev.breakline.cli.internal.flink.RunningJob;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.web.internal.http.HttpService;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;
import org.apache.flink.configuration.Configuration;

/** Serves {@code /metrics} and {@code /health}. Flink's own reporter cannot be kept to loopback. */
public final class MetricsServer implements AutoCloseable {
    static final String TEXT_FORMAT = "text/plain; version=0.0.4; charset=utf-8";

    private static final String OURS = "flink_taskmanager_job_task_operator_breakline_";

    private final Exposition exposition = new Exposition();
    private final JobHealth health = new JobHealth(
            System::nanoTime,
            () -> exposition.values(OURS + "probe_age_seconds").max().orElse(0));
    private final Problems problems;
    private final HttpService http;
    private volatile Supplier<List<RouteLog.Counts>> routeCounts = List::of;

    /** Listens at once. */
    MetricsServer(InetSocketAddress address, Problems problems) {
        this.problems = problems;
        // Left to itself, Javalin answers any HEAD with 200, and some load balancers ask in that way.
        http = new HttpService(
                "the metrics",
                address,
                routes -> routes.get("/metrics", this::metrics)
                        .get("/health", this::health)
                        .head("/health", this::health));
    }

    /** The settings that make an embedded Flink report here. */
    public Configuration flinkSettings() {
        return ExpositionFactory.offer(exposition);
    }

    public void include(Routes routes) {
        routeCounts = routes::counts;
    }

    public void checked(RunningJob.Status job) {
        health.checked(job);
    }

    /** How many the job holds now. */
    public long symbols() {
        return (long) exposition.values(OURS + "symbols").sum();
    }

    public void stopping() {
        health.stopping();
    }

    public String url() {
        return http.address() + "metrics";
    }

    @Override
    public void close() {
        http.close();
    }

    private void metrics(Context request) {
        request.contentType(TEXT_FORMAT).result(exposition.text() + RouteMetrics.text(routeCounts.get()));
    }

    private void health(Context request) {
        JobHealth.Report report = health.report();
        request.status(report.healthy() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .contentType(ContentType.JSON)
                .result(report.json(problems.current()));
    }
}
