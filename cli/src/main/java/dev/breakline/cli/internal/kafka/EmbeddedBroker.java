package dev.breakline.cli.internal.kafka;

import com.yammer.metrics.core.Metric;
import com.yammer.metrics.core.MetricName;
import com.yammer.metrics.core.MetricsRegistryListener;
import com.yammer.metrics.core.Stoppable;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.apache.kafka.server.metrics.KafkaYammerMetrics;

/** A real single-node Kafka in this process, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    /** A laptop may stay off for days with a transaction waiting for its commit. */
    public static final Duration LONGEST_TRANSACTION = Duration.ofDays(7);

    private static final String HOST = "127.0.0.1";
    private static final String CONTROLLER = "CONTROLLER";
    private static final int NODE = 1;

    private final KafkaRaftServer server;
    private final int port;

    static {
        // Nothing reads the broker's rates, and each of its hundreds would wake a thread every five seconds.
        KafkaYammerMetrics.defaultRegistry().addListener(new MetricsRegistryListener() {
            @Override
            public void onMetricAdded(MetricName name, Metric metric) {
                if (metric instanceof Stoppable rate) {
                    rate.stop();
                }
            }

            @Override
            public void onMetricRemoved(MetricName name) {}
        });
    }

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts a broker on the port, or on any free one for 0, and returns when it takes requests. */
    public static EmbeddedBroker start(int port, Path dataDir) {
        return start(port, dataDir, Map.of());
    }

    /** The same with broker properties of the caller's. The clients' listener is named CLIENT. */
    public static EmbeddedBroker start(int port, Path dataDir, Map<String, String> overrides) {
        try {
            int clientPort = free(port);
            Path folder = Files.createDirectories(dataDir).toAbsolutePath();
            if (!Files.exists(folder.resolve("meta.properties"))) {
                format(folder);
            }
            Properties properties = properties(clientPort, free(0), folder);
            properties.putAll(overrides);
            var server = new KafkaRaftServer(KafkaConfig.fromProps(properties), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, clientPort);
        } catch (Exception e) {
            throw new FailureException(
                    "cannot start Kafka on port " + port + " with its data in " + dataDir + ": " + Causes.describe(e),
                    e);
        }
    }

    public int port() {
        return port;
    }

    /** The value for {@code --bootstrap-servers}. */
    public String address() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static int free(int port) throws IOException {
        try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static void format(Path folder) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(folder.toString()))
                .setMetadataLogDirectory(folder.toString())
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.latestProduction())
                .run();
    }

    private static Properties properties(int port, int controllerPort, Path folder) {
        var properties = new Properties();
        properties.put("process.roles", "broker,controller");
        properties.put("node.id", String.valueOf(NODE));
        properties.put("log.dirs", folder.toString());
        properties.put(
                "listeners", "CLIENT://%s:%d,%s://%s:%d".formatted(HOST, port, CONTROLLER, HOST, controllerPort));
        properties.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        properties.put("inter.broker.listener.name", "CLIENT");
        properties.put("controller.listener.names", CONTROLLER);
        properties.put("controller.quorum.voters", NODE + "@" + HOST + ":" + controllerPort);
        properties.put("num.partitions", "4");
        // Kafka counts on replicas, and leaves writing to the kernel. Alone, it would lose in a power cut the ticks and
        // results on which a checkpoint rests.
        properties.put("log.flush.interval.messages", "1");
        for (String internal : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            properties.put(internal + ".replication.factor", "1");
            properties.put(internal + ".num.partitions", "1");
        }
        properties.put("transaction.state.log.min.isr", "1");
        properties.put("transaction.max.timeout.ms", String.valueOf(LONGEST_TRANSACTION.toMillis()));
        // By default Kafka deletes a route's offsets after a week unused, and the route would skip the events since.
        properties.put(
                "offsets.retention.minutes",
                String.valueOf(Duration.ofDays(3_650).toMinutes()));
        properties.put("group.initial.rebalance.delay.ms", "0");
        // These two files would be written again every few seconds, for the sake of replicas that do not exist.
        properties.put("metadata.max.idle.interval.ms", "0");
        properties.put(
                "replica.high.watermark.checkpoint.interval.ms",
                String.valueOf(Duration.ofHours(1).toMillis()));
        // The default takes 128 MB of a heap that the job shares.
        properties.put("log.cleaner.dedupe.buffer.size", "4194304");
        return properties;
    }
}
