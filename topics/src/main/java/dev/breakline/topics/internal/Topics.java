package dev.breakline.topics.internal;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.UsageException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.ClientDnsLookup;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Makes sure that Kafka answers and that topics exist, or says in one line why not. */
public final class Topics implements AutoCloseable {
    private static final int CONNECT_MILLIS = 3_000;
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration RETRY = Duration.ofMillis(50);
    private static final String UNLIMITED = "-1";
    private static final Map<String, String> FOR_EVER =
            Map.of(TopicConfig.RETENTION_MS_CONFIG, UNLIMITED, TopicConfig.RETENTION_BYTES_CONFIG, UNLIMITED);

    private final String servers;
    private final List<String> kept;
    private final Admin admin;

    public Topics(Connection connection) {
        servers = connection.servers();
        kept = Arrays.stream(ResultKind.values())
                .filter(ResultKind::isKept)
                .map(connection::topic)
                .toList();
        try {
            requireListener(connection);
            admin = connection.openAdmin(PATIENCE);
        } catch (KafkaException e) {
            throw new UsageException("cannot use Kafka at " + servers + ": " + Causes.describe(e), e);
        }
    }

    public static void requireReachable(Connection connection) {
        try (var topics = new Topics(connection)) {
            topics.names();
        }
    }

    public Set<String> names() {
        return await(admin.listTopics().names());
    }

    /** Creates those that are absent, with the broker's default partitions and replicas. */
    public void create(Collection<String> wanted) {
        create(wanted, Map.of());
    }

    /** The same with settings for the topics that are not {@linkplain ResultKind#isKept kept}. */
    public void create(Collection<String> wanted, Map<String, String> settings) {
        Set<String> present = names();
        for (String topic : wanted) {
            if (!present.contains(topic)) {
                createOne(topic, kept.contains(topic) ? FOR_EVER : settings);
            }
        }
    }

    /** Creates, if it is absent, a topic that keeps the last message of each key. */
    public void createCompacted(String topic) {
        String policy = TopicConfig.CLEANUP_POLICY_CONFIG;
        String compact = TopicConfig.CLEANUP_POLICY_COMPACT;
        try {
            // Readers start at the beginning, and only closed segments are compacted, so those are small.
            create(List.of(topic), Map.of(policy, compact, TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(2 << 20)));
        } catch (FailureException e) {
            // Hosted brokers have a floor for a segment's size.
            if (!(e.getCause() instanceof PolicyViolationException)) {
                throw e;
            }
            create(List.of(topic), Map.of(policy, compact));
        }
    }

    /** Says whether Kafka allowed the creation of a topic that rights given for release 1.0 do not name. */
    public static boolean allowed(Runnable creation) {
        try {
            creation.run();
            return true;
        } catch (FailureException e) {
            if (e.getCause() instanceof AuthorizationException || e.getCause() instanceof PolicyViolationException) {
                return false;
            }
            throw e;
        }
    }

    /** Creates the topic if it is absent, and says whether the user may both write to it and read it. */
    public boolean createIfUsable(String topic) {
        return allowed(() -> create(List.of(topic)))
                && isUsable(topic, Instant.now().plus(PATIENCE));
    }

    private boolean isUsable(String topic, Instant deadline) {
        try {
            Set<AclOperation> rights = Objects.requireNonNull(await(admin.describeTopics(
                                            List.of(topic),
                                            new DescribeTopicsOptions().includeAuthorizedOperations(true))
                                    .allTopicNames())
                            .get(topic))
                    .authorizedOperations();
            // Not every Kafka-compatible broker lists a user's rights. One that does always lists Describe, so no list
            // means unknown.
            return rights == null
                    || !rights.contains(AclOperation.DESCRIBE)
                    || rights.containsAll(Set.of(AclOperation.WRITE, AclOperation.READ));
        } catch (FailureException e) {
            // A broker takes a moment to learn of a new topic.
            if (e.getCause() instanceof UnknownTopicOrPartitionException
                    && Instant.now().isBefore(deadline)) {
                LockSupport.parkNanos(RETRY.toNanos());
                return isUsable(topic, deadline);
            }
            if (e.getCause() instanceof AuthorizationException) {
                return false;
            }
            throw e;
        }
    }

    /** Lifts the broker's default retention from those kept topics that exist and have none of their own. */
    public void keepExisting() {
        for (String name : names().stream().filter(kept::contains).toList()) {
            var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
            Config settings = await(Objects.requireNonNull(
                    admin.describeConfigs(List.of(topic)).values().get(topic)));
            if (settings.get(TopicConfig.RETENTION_MS_CONFIG).isDefault()) {
                set(name, TopicConfig.RETENTION_MS_CONFIG, UNLIMITED);
            }
        }
    }

    /** Changes one setting of a topic that exists. */
    public void set(String name, String setting, String value) {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        var change = new AlterConfigOp(new ConfigEntry(setting, value), AlterConfigOp.OpType.SET);
        await(admin.incrementalAlterConfigs(Map.of(topic, List.of(change))).all());
    }

    @Override
    public void close() {
        admin.close();
    }

    private void createOne(String topic, Map<String, String> settings) {
        try {
            await(admin.createTopics(List.of(new NewTopic(topic, Optional.empty(), Optional.empty()).configs(settings)))
                    .all());
        } catch (FailureException e) {
            // Hosted clusters may limit retention.
            if (settings.equals(FOR_EVER)
                    && (e.getCause() instanceof PolicyViolationException
                            || e.getCause() instanceof InvalidConfigurationException)) {
                createOne(topic, Map.of());
            } else if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }

    // Kafka's clients retry a refused connection until they time out; a user wants to know at once.
    private void requireListener(Connection connection) {
        String cause = "no address";
        List<String> listed =
                new AdminClientConfig(connection.properties()).getList(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG);
        for (InetSocketAddress broker :
                ClientUtils.parseAndValidateAddresses(listed, ClientDnsLookup.USE_ALL_DNS_IPS)) {
            try (var socket = new Socket()) {
                socket.connect(broker, CONNECT_MILLIS);
                return;
            } catch (IOException e) {
                cause = Causes.describe(e);
            }
        }
        throw new FailureException("cannot reach Kafka at " + servers + ": " + cause);
    }

    private <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            String why = cause instanceof TimeoutException
                    ? "no answer; is it a Kafka broker, and is security.protocol right?"
                    : Causes.describe(cause);
            throw new FailureException("cannot use Kafka at " + servers + ": " + why, cause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FailureException("interrupted while waiting for Kafka", e);
        }
    }
}
