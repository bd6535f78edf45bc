package dev.breakline.web.internal.http;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.util.JavalinException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.function.Consumer;

/** Serves some routes until it is closed. */
public final class HttpService implements AutoCloseable {
    private final InetAddress host;
    private final Javalin javalin;

    /** Listens at once, or fails with a message that names {@code what} it was to serve. */
    public HttpService(String what, InetSocketAddress address, Consumer<RoutesConfig> routes) {
        host = address.getAddress();
        javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.http.prefer405over404 = true;
            config.routes.before(HttpService::protect);
            routes.accept(config.routes);
        });
        try {
            javalin.start(host.getHostAddress(), address.getPort());
        } catch (JavalinException e) {
            throw new FailureException(
                    "cannot serve %s on %s port %d: %s"
                            .formatted(what, host.getHostAddress(), address.getPort(), Causes.describe(e)),
                    e);
        }
    }

    /** Where a client on this machine finds it. */
    public URI address() {
        InetAddress reachable = host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host;
        String name = reachable.getHostAddress();
        return URI.create(
                "http://" + (reachable instanceof Inet6Address ? "[" + name + "]" : name) + ":" + javalin.port() + "/");
    }

    @Override
    public void close() {
        javalin.stop();
    }

    private static void protect(Context request) {
        request.header(Header.CACHE_CONTROL, "no-store")
                .header(Header.X_CONTENT_TYPE_OPTIONS, "nosniff")
                .header(Header.X_FRAME_OPTIONS, "DENY")
                .header(Header.REFERRER_POLICY, "no-referrer");
    }
}
