package dev.breakline.topics.internal;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.topics.internal.format.RecordEncoding;
import dev.breakline.topics.internal.format.TickLayout;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.config.provider.EnvVarConfigProvider;
import org.apache.kafka.common.config.provider.FileConfigProvider;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Where the topics are, what they are called and how their records are written. */
public record Connection(
        String servers, Map<String, String> overrides, String prefix, TickLayout input, RecordEncoding output)
        implements Serializable {
    public static final String DEFAULT_PREFIX = "breakline";

    public Connection {
        checkPrefix(prefix);
    }

    public static void checkPrefix(String prefix) {
        if (!prefix.matches("[A-Za-z0-9._-]{1,200}")) {
            throw new UsageException("--topic-prefix may hold only letters, digits, '.', '_' and '-'");
        }
    }

    /** The default topics and formats on the given brokers. */
    public static Connection to(String servers) {
        return to(servers, DEFAULT_PREFIX);
    }

    public static Connection to(String servers, String prefix) {
        return new Connection(servers, Map.of(), prefix, TickLayout.DEFAULT, RecordEncoding.DEFAULT);
    }

    public String ticksTopic() {
        return prefix + ".ticks";
    }

    public String topic(ResultKind kind) {
        return prefix + "." + kind;
    }

    /** The topics that no job can do without, which share its transactions. */
    public List<String> outputTopics() {
        return Arrays.stream(ResultKind.values())
                .filter(kind -> !kind.isOptional() && !kind.needsMarket())
                .map(this::topic)
                .toList();
    }

    /** Those that a job with a market writes as well, in the same transactions. */
    public List<String> marketTopics() {
        return Arrays.stream(ResultKind.values())
                .filter(ResultKind::needsMarket)
                .map(this::topic)
                .toList();
    }

    /** These topics, less any that a job can do without and that the user may not see. */
    public List<String> permitted(Collection<String> topics) {
        try (var consumer = openConsumer()) {
            List<String> permitted = new ArrayList<>();
            for (String topic : topics) {
                try {
                    if (!outputTopics().contains(topic)) {
                        consumer.partitionsFor(topic);
                    }
                    permitted.add(topic);
                } catch (TopicAuthorizationException e) {
                    // Rights that were given for an earlier release do not name this topic.
                }
            }
            return permitted;
        }
    }

    /** The consumer group under which the job shows its progress. */
    public String groupId() {
        return overrides.getOrDefault(ConsumerConfig.GROUP_ID_CONFIG, prefix + ".job");
    }

    /** Properties for any Kafka client. */
    public Properties properties() {
        return properties(Map.of());
    }

    /** The same over the given defaults, which the user's own properties override. */
    public Properties properties(Map<String, String> defaults) {
        var properties = new Properties();
        // Each client resolves ${env:NAME} and ${file:PATH:KEY} itself, so no secret enters the job graph.
        properties.put("config.providers", "env,file");
        properties.put("config.providers.env.class", EnvVarConfigProvider.class.getName());
        properties.put("config.providers.file.class", FileConfigProvider.class.getName());
        properties.putAll(defaults);
        properties.putAll(overrides);
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        return properties;
    }

    /** Opens a consumer of committed records that belongs to no group and so moves nobody's offsets. */
    public KafkaConsumer<byte[], byte[]> openConsumer() {
        return openConsumer(Map.of());
    }

    /** The same with further settings, which the user's cannot override. */
    public KafkaConsumer<byte[], byte[]> openConsumer(Map<String, String> settings) {
        Properties properties = properties(Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest"));
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        properties.putAll(settings);
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /**
     * How long the broker may keep a follower's fetch while it has nothing to give. A message ends the wait at once, so a
     * long one only spares both sides from asking. It stays within the user's own timeout.
     */
    public Duration longFetchWait() {
        boolean usersOwn = overrides.containsKey(ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG);
        return Duration.ofMillis(usersOwn ? ConsumerConfig.DEFAULT_FETCH_MAX_WAIT_MS : 5_000);
    }

    /** Opens an admin client whose calls give up after {@code patience}, whatever the user's timeouts. */
    public Admin openAdmin(Duration patience) {
        Properties properties = properties();
        properties.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, String.valueOf(patience.toMillis()));
        properties.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, String.valueOf(patience.toMillis()));
        return Admin.create(properties);
    }

    /** Leaves out the client properties, which may hold secrets. */
    @Override
    public String toString() {
        return prefix + " on " + servers;
    }
}
