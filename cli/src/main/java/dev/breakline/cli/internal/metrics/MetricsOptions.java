package dev.breakline.cli.internal.metrics;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Ports;
import dev.breakline.core.internal.common.Problems;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where an embedded run serves its metrics and health. */
public final class MetricsOptions {
    /** The port of Flink's own Prometheus reporter. */
    private static final int USUAL_PORT = 9249;

    @Option(
            names = "--metrics-port",
            paramLabel = "PORT",
            converter = Ports.class,
            description = "The port of /metrics and /health; 0 takes any free one. Default: " + USUAL_PORT
                    + ", or a free one if that is taken.")
    private @Nullable Integer port;

    @Option(
            names = "--metrics-bind",
            paramLabel = "ADDRESS",
            description = "Where they listen; 0.0.0.0 opens them to the network. Default: 127.0.0.1.")
    private InetAddress bind = InetAddress.getLoopbackAddress();

    public MetricsServer serve(Problems problems) {
        return serve(USUAL_PORT, problems);
    }

    MetricsServer serve(int usualPort, Problems problems) {
        if (port != null) {
            return new MetricsServer(new InetSocketAddress(bind, port), problems);
        }
        try {
            return new MetricsServer(new InetSocketAddress(bind, usualPort), problems);
        } catch (FailureException taken) {
            return new MetricsServer(new InetSocketAddress(bind, 0), problems);
        }
    }
}
