package dev.breakline.cli.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.cli.Product;
import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.support.Loopback;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.web.internal.monitor.Monitor;
import dev.breakline.web.internal.monitor.Viewing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

/** The job as a user who has exactly the rights that the manual lists, on a broker that forgets transactions soon. */
class AuthorizedKafkaIT {
    private static final Path MANUAL = Path.of("../docs/reference/operations.md");
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"pw\"";

    @TempDir
    Path folder;

    @Test
    void theListedRightsSufficeAlsoToResumeOnceTheBrokerHasForgottenTheSavedTransaction() throws Exception {
        Path stateFolder = folder.resolve("state");
        int port = Product.freePort();
        Connection root = as("root", port);
        try (var broker = broker(port, Map.of());
                var admin = Admin.create(root.properties());
                var state = new StateFolder(stateFolder)) {
            admin.createAcls(documentedRights()).all().get();
            admin.createAcls(firstReleasesRightsToRead(root)).all().get();
            Scenario.send(root, Scenario.ticks(0, 10));
            // No checkpoint before the savepoint, so that it holds a transaction.
            try (var run = Runs.start(state, as("job", port), "--checkpoint-every=5m")) {
                Loopback.eventually().until(() -> transactions(admin).anyMatch(TransactionState.ONGOING::equals));
                run.stop();
            }
            assertThat(retention(admin, root.topic(ResultKind.BREAKS))).isEqualTo("-1");
            assertThat(retention(admin, root.topic(ResultKind.SEGMENTS))).isEqualTo("-1");
            assertThat(retention(admin, root.topic(ResultKind.BARS))).isEqualTo("604800000");
        }
        var forgetful = Map.of(
                "transactional.id.expiration.ms", "1",
                "transaction.remove.expired.transaction.cleanup.interval.ms", "100");
        try (var broker = broker(port, forgetful);
                var admin = Admin.create(root.properties())) {
            Loopback.eventually()
                    .ignoreExceptionsInstanceOf(ExecutionException.class)
                    .until(() -> transactions(admin).findAny().isEmpty());
        }
        try (var broker = broker(port, Map.of());
                var state = new StateFolder(stateFolder);
                var run = Runs.start(state, as("job", port))) {
            Scenario.send(root, Scenario.ticks(10, 20));
            Runs.awaitCheckpoint(run);
            Scenario.awaitBar(root, 18);

            assertThat(run.check().failures()).isEmpty();
            assertThat(Scenario.committed(root, List.of(ResultKind.BARS))).doesNotHaveDuplicates();
            try (var monitor = Monitor.start(as("viewer", port), 0, new Viewing(DisplayZone.UTC, Duration.ZERO))) {
                String symbol = Scenario.ticks(0, 1).get(0).getSymbol();
                Loopback.eventually()
                        .untilAsserted(() -> assertThat(Loopback.json(monitor.address()
                                                .resolve("/api/symbols")
                                                .toString())
                                        .findValuesAsText("symbol"))
                                .contains(symbol));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CREATE", "WRITE"})
    void rightsThatLeaveOutTheNewerTopicsCostOnlyTheirRecords(AclOperation denied) throws Exception {
        int port = Product.freePort();
        Connection root = as("root", port);
        try (var broker = broker(port, Map.of());
                var admin = Admin.create(root.properties());
                var state = new StateFolder(folder.resolve("state"))) {
            List<AclBinding> rights = documentedRights();
            for (ResultKind kind : List.of(ResultKind.FLASHES, ResultKind.MOVES)) {
                rights.add(new AclBinding(
                        new ResourcePattern(ResourceType.TOPIC, root.topic(kind), PatternType.LITERAL),
                        new AccessControlEntry("User:job", "*", denied, AclPermissionType.DENY)));
            }
            admin.createAcls(rights).all().get();
            Scenario.send(root, Scenario.ticks(0, Scenario.BARS));
            try (var run = Runs.start(state, as("job", port), Scenario.MOVES_OPTION)) {
                Scenario.awaitBar(root, Scenario.BARS - 2);
                assertThat(run.check().failures()).isEmpty();
            }
            assertThat(Scenario.committed(root, List.of(ResultKind.BREAKS)))
                    .anyMatch(found -> ((Break) found).getKind() == Kind.JUMP);
            assertThat(Scenario.committed(root, List.of(ResultKind.SCALES))).isNotEmpty();
        }
    }

    private static Stream<TransactionState> transactions(Admin admin) throws Exception {
        return admin.listTransactions().all().get().stream().map(TransactionListing::state);
    }

    static String retention(Admin admin, String name) throws Exception {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        return admin.describeConfigs(List.of(topic))
                .all()
                .get()
                .get(topic)
                .get("retention.ms")
                .value();
    }

    private static List<AclBinding> documentedRights() throws IOException {
        List<AclBinding> rights = new ArrayList<>();
        Matcher row = Pattern.compile("(?m)^\\| (Topic|Group|TransactionalId) \\|.*`PREFIX(.*?)(\\*?)`.*\\| (.*) \\|$")
                .matcher(Files.readString(MANUAL));
        while (row.find()) {
            var resource = new ResourcePattern(
                    ResourceType.fromString(row.group(1).replace("Id", "_ID")),
                    Connection.DEFAULT_PREFIX + row.group(2),
                    row.group(3).isEmpty() ? PatternType.LITERAL : PatternType.PREFIXED);
            for (String operation : row.group(4).split(", ")) {
                rights.add(new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:job", "*", AclOperation.fromString(operation), AclPermissionType.ALLOW)));
            }
        }
        return rights;
    }

    private static List<AclBinding> firstReleasesRightsToRead(Connection connection) {
        return connection.outputTopics().stream()
                .map(topic -> new AclBinding(
                        new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
                        new AccessControlEntry("User:viewer", "*", AclOperation.READ, AclPermissionType.ALLOW)))
                .toList();
    }

    /** With the brokers in a file of client properties, as hosted clusters hand it out. */
    private Connection as(String user, int port) throws IOException {
        Path file = Files.write(
                folder.resolve(user + ".properties"),
                List.of(
                        "bootstrap.servers=127.0.0.1:" + port,
                        "request.timeout.ms=60000",
                        "security.protocol=SASL_PLAINTEXT",
                        "sasl.mechanism=PLAIN",
                        "sasl.jaas.config=" + LOGIN.formatted(user) + ";"));
        KafkaOptions options = CommandLine.populateCommand(new KafkaOptions(), "--kafka-properties=" + file);
        assertThat(options.namesServers()).isTrue();
        assertThat(options.connection().servers()).isEqualTo("127.0.0.1:" + port);
        return options.connection();
    }

    private EmbeddedBroker broker(int port, Map<String, String> more) {
        Map<String, String> properties = new HashMap<>(more);
        properties.put("listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT");
        properties.put("sasl.enabled.mechanisms", "PLAIN");
        properties.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        properties.put(
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN.formatted("root") + " user_root=\"pw\" user_job=\"pw\" user_viewer=\"pw\";");
        properties.put("authorizer.class.name", StandardAuthorizer.class.getName());
        // The controller's listener has no login.
        properties.put("super.users", "User:root;User:ANONYMOUS");
        return EmbeddedBroker.start(port, folder.resolve("kafka"), properties);
    }
}
