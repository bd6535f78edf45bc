package dev.breakline.topics.internal;

import dev.breakline.ingest.internal.common.Causes;
import dev.breakline.ingest.internal.common.FailureException;
import dev.breakline.ingest.internal.common.UsageException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.ClientDnsLookup;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Makes sure that Kafka answers and that topics exist, or says in one line why not. */
public final class Topics implements AutoCloseable {
    private static final int CONNECT_MILLIS = 3_000;
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final String servers;
    private final Admin admin;

    public Topics(Connection connection) {
        servers = connection.servers();
        try {
            requireListener();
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

    /** The same with topic settings. */
    public void create(Collection<String> wanted, Map<String, String> settings) {
        Set<String> present = names();
        List<NewTopic> absent = wanted.stream()
                .filter(name -> !present.contains(name))
                .map(name -> new NewTopic(name, Optional.empty(), Optional.empty()).configs(settings))
                .toList();
        for (Future<Void> creation : admin.createTopics(absent).values().values()) {
            try {
                await(creation);
            } catch (FailureException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }

    @Override
    public void close() {
        admin.close();
    }

    // Kafka's clients retry a refused connection until they time out; a user wants to know at once.
    private void requireListener() {
        String cause = "no address";
        List<String> listed = List.of(servers.split("\\s*,\\s*"));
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
