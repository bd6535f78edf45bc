package dev.breakline.cli.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.Cli;
import dev.breakline.cli.Product;
import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.format.RecordEncoding;
import dev.breakline.topics.internal.format.TickLayout;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SASL over TLS, with the password in the environment or in a file. */
class SecureKafkaIT {
    private static final String PASSWORD = "correct-horse-battery";
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"desk\" ";

    @TempDir
    Path folder;

    @Test
    void theJobRunsAndTheSecretReachesNoLogOutputOrState() throws Exception {
        Path keys = selfSignedKeys();
        Path secrets =
                Files.writeString(folder.resolve("secrets.properties"), "good=" + PASSWORD + "\nbad=not-" + PASSWORD);
        Path state = folder.resolve("state");
        try (var broker = EmbeddedBroker.start(0, folder.resolve("kafka"), brokerProperties(keys))) {
            Path config = config("job.yaml", broker, keys, "${env:DESK_PASSWORD}");
            var connection = new Connection(
                    broker.address(),
                    clientProperties(keys, "${file:" + secrets + ":good}"),
                    "breakline",
                    TickLayout.DEFAULT,
                    RecordEncoding.DEFAULT);
            Object[] run = {"run", "--config", config, "--state-dir", state};
            try (var job = new Product(folder, List.of(), Map.of("DESK_PASSWORD", PASSWORD), run)) {
                Scenario.send(connection, Scenario.ticks(0, 10));
                job.awaitOutput("Running with Kafka");
                Scenario.awaitBar(connection, 9);
                assertThat(job.stop()).isZero();
                assertThat(job.output()).doesNotContain(PASSWORD);
            }

            Cli refused = Cli.run(
                    "tail", "bars", "--config", config("bad.yaml", broker, keys, "${file:" + secrets + ":bad}"));
            assertThat(refused.status()).isOne();
            assertThat(refused.err())
                    .hasLineCount(1)
                    .contains("Authentication failed")
                    .doesNotContain(PASSWORD);
        }
        try (Stream<Path> files = Files.walk(state)) {
            assertThat(files.filter(Files::isRegularFile))
                    .anyMatch(file -> file.endsWith("breakline.log"))
                    .allSatisfy(file -> assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)
                                    .contains(PASSWORD))
                            .as("%s", file)
                            .isFalse());
        }
    }

    private Path config(String name, EmbeddedBroker broker, Path keys, String password) throws Exception {
        var yaml = new StringBuilder("bar: 10s\ncheckpoint-every: 500ms\nmetrics-port: 0\n");
        yaml.append("bootstrap-servers: ").append(broker.address()).append("\nkafka-property:\n");
        clientProperties(keys, password).forEach((key, value) -> yaml.append("  %s: '%s'\n".formatted(key, value)));
        return Files.writeString(folder.resolve(name), yaml);
    }

    private static Map<String, String> clientProperties(Path keys, String password) {
        return Map.of(
                "security.protocol", "SASL_SSL",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", LOGIN + "password=\"" + password + "\";",
                "ssl.truststore.location", keys.toString(),
                "ssl.truststore.password", "keystore");
    }

    private static Map<String, String> brokerProperties(Path keys) {
        return Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                        LOGIN + "password=\"%s\" user_desk=\"%<s\";".formatted(PASSWORD),
                "ssl.keystore.location", keys.toString(),
                "ssl.keystore.password", "keystore",
                "ssl.truststore.location", keys.toString(),
                "ssl.truststore.password", "keystore");
    }

    private Path selfSignedKeys() throws Exception {
        Path keys = folder.resolve("broker.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process made = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "SAN=ip:127.0.0.1,dns:localhost",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        "keystore")
                .start();
        assertThat(made.waitFor()).isZero();
        return keys;
    }
}
