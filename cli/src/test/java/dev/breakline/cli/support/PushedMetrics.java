package dev.breakline.cli.support;

import dev.breakline.alerts.support.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.metrics.prometheus.PrometheusPushGatewayReporterFactory;

/** What Flink's own Prometheus reporter reports. It pushes here, since its server would listen beyond loopback. */
public final class PushedMetrics implements AutoCloseable {
    private static final Pattern METRIC = Pattern.compile("\\bflink_(jobmanager|taskmanager)_\\w+");

    private final Receiver gateway = new Receiver();

    public PushedMetrics() throws IOException {}

    /** The metrics that a text names. */
    public static Set<String> namesIn(String text) {
        return METRIC.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The metrics that the rules, the dashboard and the manual rely on. */
    public static Set<String> namesReliedOn() throws IOException {
        var text = new StringBuilder();
        for (String file :
                List.of("deploy/prometheus/rules.yaml", "deploy/grafana/dashboard.json", "docs/reference/metrics.md")) {
            // The manual's table shortens the common start of the job's own names.
            text.append(Files.readString(Path.of("..", file)).replace("`…_", "`flink_taskmanager_job_task_operator_"));
        }
        return namesIn(text.toString());
    }

    public Map<String, String> flinkSettings() {
        return Map.of(
                "metrics.reporter.push.factory.class", PrometheusPushGatewayReporterFactory.class.getName(),
                "metrics.reporter.push.hostUrl", gateway.url(),
                "metrics.reporter.push.jobName", "test",
                "metrics.reporter.push.deleteOnShutdown", "false",
                "metrics.reporter.push.interval", "2 s");
    }

    /** The latest push of each process. */
    public String text() {
        Map<String, String> latest = new HashMap<>();
        gateway.requests().forEach(push -> latest.put(push.path(), push.body()));
        return String.join("\n", latest.values());
    }

    @Override
    public void close() {
        gateway.close();
    }
}
