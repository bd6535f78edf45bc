package dev.breakline.cli.internal.metrics;

import dev.breakline.alerts.internal.route.RouteLog;
import dev.breakline.alerts.internal.route.Routes;
import dev.breakline.web.internal.http.HttpService;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Each route's counts of messages, in Prometheus' text format. */
public final class RouteMetrics {

    private RouteMetrics() {}

    /** For a process that runs no job. It listens on loopback. */
    public static HttpService serve(int port, Routes routes) {
        return new HttpService(
                "the metrics",
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                http -> http.get(
                        "/metrics",
                        request ->
                                request.contentType(MetricsServer.TEXT_FORMAT).result(text(routes.counts()))));
    }

    static String text(List<RouteLog.Counts> routes) {
        return family("sent", routes, RouteLog.Counts::sent)
                + family("held", routes, RouteLog.Counts::held)
                + family("failed", routes, RouteLog.Counts::failed);
    }

    // A route's name holds nothing that a label would have to escape.
    private static String family(String what, List<RouteLog.Counts> routes, Function<RouteLog.Counts, Long> count) {
        String name = "breakline_messages_" + what + "_total";
        return routes.stream()
                .map(route -> name + "{route=\"" + route.route() + "\"} " + count.apply(route) + "\n")
                .collect(Collectors.joining("", routes.isEmpty() ? "" : "# TYPE " + name + " counter\n", ""));
    }
}
