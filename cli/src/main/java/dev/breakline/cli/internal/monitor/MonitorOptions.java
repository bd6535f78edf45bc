package dev.breakline.cli.internal.monitor;

import dev.breakline.core.internal.common.Ports;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.topics.internal.Connection;
import dev.breakline.web.internal.monitor.Access;
import dev.breakline.web.internal.monitor.Monitor;
import dev.breakline.web.internal.monitor.Viewing;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the live page is served, and to whom. */
public final class MonitorOptions {
    private static final String TOKEN_VARIABLE = "BREAKLINE_MONITOR_TOKEN";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = Ports.class,
            description = "The page's port; 0 takes any free one. Default: ${DEFAULT-VALUE}.")
    private int port = 8040;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Where to listen; anything but loopback needs a token. Default: 127.0.0.1.")
    private InetAddress bind = InetAddress.getLoopbackAddress();

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token that every visitor must give. Default: the variable " + TOKEN_VARIABLE + ".")
    private @Nullable Path tokenFile;

    @Option(names = "--read-only", description = "Let nobody mute anything from the page.")
    private boolean readOnly;

    /** Refuses what can be seen to be wrong before anything starts. */
    public void check() {
        if (token() == null && !bind.isLoopbackAddress()) {
            throw new UsageException("--bind " + bind.getHostAddress()
                    + " is open to other machines: give --token-file or set " + TOKEN_VARIABLE);
        }
    }

    public Monitor start(
            Connection connection,
            Viewing viewing,
            Supplier<List<String>> routeNames,
            Problems problems,
            PrintWriter notes) {
        check();
        String token = token();
        Monitor monitor = Monitor.start(
                connection,
                new InetSocketAddress(bind, port),
                new Access(token, readOnly),
                viewing,
                routeNames,
                problems);
        if (token != null) {
            notes.println("Open the page once with ?token=TOKEN at the end.");
        }
        return monitor;
    }

    private @Nullable String token() {
        try {
            String text = tokenFile == null ? System.getenv(TOKEN_VARIABLE) : Files.readString(tokenFile);
            // Only what passes unchanged through an address and a cookie.
            if (text != null && !text.strip().matches("[A-Za-z0-9._~-]{16,256}")) {
                throw new UsageException("a token is 16 to 256 letters, digits and ._~- (try: openssl rand -hex 16)");
            }
            return text == null ? null : text.strip();
        } catch (IOException e) {
            throw new UsageException("cannot read the token in " + tokenFile, e);
        }
    }
}
