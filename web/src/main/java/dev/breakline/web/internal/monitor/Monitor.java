package dev.breakline.web.internal.monitor;

import dev.breakline.core.internal.common.Problems;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.mutes.Mutes;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Supplier;

/** A running monitor: it follows a job's output topics and serves the live page. */
public final class Monitor implements AutoCloseable {

    private final KafkaWatcher watcher;
    private final Mutes mutes;
    private final WebServer server;

    private Monitor(KafkaWatcher watcher, Mutes mutes, WebServer server) {
        this.mutes = mutes;
        this.watcher = watcher;
        this.server = server;
    }

    /** Starts a monitor on loopback, on any free port for 0. It fills from the topics in the background. */
    public static Monitor start(Connection connection, int port, Viewing viewing) {
        return start(
                connection,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                new Access(null, false),
                viewing,
                List::of,
                new Problems(unheard -> {}));
    }

    /** {@code routeNames} gives the routes that the page offers to mute. */
    public static Monitor start(
            Connection connection,
            InetSocketAddress address,
            Access access,
            Viewing viewing,
            Supplier<List<String>> routeNames,
            Problems problems) {
        Topics.requireReachable(connection);
        var capacity = Capacity.ofHeap();
        var market = new Market(capacity, InstantSource.system());
        var watcher = new KafkaWatcher(connection, market, capacity, problems);
        var mutes = new Mutes(connection, problems);
        try {
            var muting = new MuteRoutes(mutes, access, routeNames);
            return new Monitor(
                    watcher,
                    mutes,
                    new WebServer(
                            address, access, viewing, market, new Archive(connection), watcher::health, muting::addTo));
        } catch (RuntimeException e) {
            mutes.close();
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
        mutes.close();
        watcher.close();
    }
}
