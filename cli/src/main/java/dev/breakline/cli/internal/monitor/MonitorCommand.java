package dev.breakline.cli.internal.monitor;

import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.ingest.internal.common.Ports;
import dev.breakline.ingest.internal.common.UsageException;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.web.internal.monitor.Monitor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code breakline monitor}. */
@Command(name = "monitor", description = "Serves a live page of a job's symbols, breaks and health.")
public final class MonitorCommand implements Callable<Integer> {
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

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        String token = token();
        if (token == null && !bind.isLoopbackAddress()) {
            throw new UsageException("--bind " + bind.getHostAddress()
                    + " is open to other machines: give --token-file or set " + TOKEN_VARIABLE);
        }
        try (var monitor = Monitor.start(kafka.connection(), new InetSocketAddress(bind, port), token);
                var stop = new StopSignal()) {
            spec.commandLine().getOut().println(monitor.address());
            if (token != null) {
                spec.commandLine().getErr().println("Open it once with ?token=TOKEN at the end.");
            }
            stop.await(Duration.ofNanos(Long.MAX_VALUE));
        }
        return ExitCode.OK;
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
