package dev.breakline.topics.internal;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.message.MessageRules;
import dev.breakline.topics.internal.format.Format;
import dev.breakline.topics.internal.format.RecordEncoding;
import dev.breakline.topics.internal.format.TickLayout;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.kafka.clients.CommonClientConfigs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to Kafka. */
public final class KafkaOptions {
    public static final int DEFAULT_PORT = 9092;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "Kafka's brokers. Default: the property bootstrap.servers, else an embedded one for run,"
                    + " else 127.0.0.1:9092.")
    private @Nullable String servers;

    @Option(
            names = "--topic-prefix",
            paramLabel = "NAME",
            description = "Topics are NAME.ticks, NAME.bars and so on. Default: ${DEFAULT-VALUE}.")
    private String prefix = Connection.DEFAULT_PREFIX;

    @Option(
            names = "--input-format",
            paramLabel = "FORMAT",
            description = "The ticks' format: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE} (single-object).")
    private Format inputFormat = Format.AVRO;

    @Option(names = "--output-format", paramLabel = "FORMAT", description = "The results' format, likewise.")
    private Format outputFormat = Format.AVRO;

    @Option(names = "--schema-registry", paramLabel = "URL", description = "The registry for avro-confluent.")
    private @Nullable URI registry;

    @Option(
            names = "--tick-schema",
            paramLabel = "FILE",
            description = "Your own Avro schema for avro or avro-bare ticks; its fields are mapped by name.")
    private @Nullable Path tickSchema;

    @Option(
            names = "--tick-field",
            paramLabel = "ROLE=PATH",
            description = "Names the field of a message that holds the symbol, time, price, size, bid or ask.")
    private Map<Role, String> tickFields = new HashMap<>();

    @Option(
            names = "--kafka-property",
            paramLabel = "KEY=VALUE",
            description = "A Kafka client property. Write a secret as $${env:NAME} or $${file:PATH:KEY}.")
    private Map<String, String> properties = new HashMap<>();

    @Option(names = "--kafka-properties", paramLabel = "FILE", description = "A file of Kafka client properties.")
    private @Nullable Path propertiesFile;

    /** Whether the user named the brokers, by the option or as a client property. */
    public boolean namesServers() {
        return namedServers() != null;
    }

    public Connection connection() {
        return connection(Objects.requireNonNullElse(namedServers(), "127.0.0.1:" + DEFAULT_PORT));
    }

    public Connection connection(String brokers) {
        var input =
                new TickLayout(new RecordEncoding(inputFormat, registry), readSchema(), MessageRules.of(tickFields));
        return new Connection(brokers, overrides(), prefix, input, new RecordEncoding(outputFormat, registry));
    }

    private @Nullable String namedServers() {
        return servers == null ? overrides().get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG) : servers;
    }

    private @Nullable String readSchema() {
        try {
            return tickSchema == null
                    ? null
                    : new Schema.Parser().parse(tickSchema.toFile()).toString();
        } catch (IOException | AvroRuntimeException e) {
            throw new UsageException("cannot read the Avro schema " + tickSchema + ": " + Causes.describe(e), e);
        }
    }

    private Map<String, String> overrides() {
        Map<String, String> all = new HashMap<>();
        if (propertiesFile != null) {
            try (Reader in = Files.newBufferedReader(propertiesFile)) {
                var file = new Properties();
                file.load(in);
                file.stringPropertyNames().forEach(key -> all.put(key, file.getProperty(key)));
            } catch (IOException e) {
                throw new UsageException("cannot read the Kafka properties " + propertiesFile, e);
            }
        }
        all.putAll(properties);
        return Map.copyOf(all);
    }
}
