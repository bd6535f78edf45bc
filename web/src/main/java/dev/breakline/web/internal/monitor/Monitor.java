package dev.breakline.web.internal.monitor;

import dev.breakline.core.internal.common.Problems;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Topics;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** A running monitor: it follows a job's output topics and serves the live page. */
public final class Monitor implements AutoCloseable {

    private final KafkaWatcher watcher;
    private final WebServer server;

    private Monitor(KafkaWatcher watcher, WebServer server) {
        this.watcher = watcher;
        this.server = server;
    }

    /** Starts a monitor on loopback, on any free port for 0. It fills from the topics in the background. */
    public static Monitor start(Connection connection, int port, Viewing viewing) {
        return start(
                connection,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                null,
                viewing,
                new Problems(unheard -> {}));
    }

    public static Monitor start(
            Connection connection,
            InetSocketAddress address,
            @Nullable String token,
            Viewing viewing,
            Problems problems) {
        Topics.requireReachable(connection);
        var capacity = Capacity.ofHeap();
        var market = new Market(capacity, InstantSource.system());
        var watcher = new KafkaWatcher(connection, market, capacity, problems);
        try {
            var server = new WebServer(address, new Access(token), viewing, market, watcher::health);
            return new Monitor(watcher, server);
        } catch (RuntimeException e) {
            watcher.close();
            throw e;
        }
    }

    /** Where a browser on this machine finds the page. */
    public URI address() {
        return server.address();
    }

    @Override
    public void close() {
        server.close();
        watcher.close();
    }
}
