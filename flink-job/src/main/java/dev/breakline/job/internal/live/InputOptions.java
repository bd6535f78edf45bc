package dev.breakline.job.internal.live;

import dev.breakline.core.internal.common.Instants;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.job.internal.kafka.TickSource;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Which topics a live job reads, and from where. */
final class InputOptions {
    private static final Duration ASK_EVERY = Duration.ofMillis(500);

    @Option(
            names = "--input-topic",
            paramLabel = "TOPIC",
            split = ",",
            description = "The topics of ticks. Default: the prefix and .ticks.")
    private List<String> topics = new ArrayList<>();

    @Option(
            names = "--input-pattern",
            paramLabel = "REGEX",
            description = "Read every topic that matches, also those made later.")
    private @Nullable Pattern pattern;

    @Option(
            names = "--start-from",
            paramLabel = "WHERE",
            description = "Where a job with no saved state starts: beginning, end, or the time at which Kafka took the"
                    + " message. Default: ${DEFAULT-VALUE}.")
    private String startFrom = "beginning";

    private @Nullable Instant fedSince;

    void includeOwnFeed() {
        fedSince = Instant.now();
    }

    /** The topics that must exist. */
    List<String> topics(Connection connection) {
        if (pattern == null) {
            return topics.isEmpty() ? List.of(connection.ticksTopic()) : topics;
        }
        if (!topics.isEmpty()) {
            throw new UsageException("give --input-topic or --input-pattern, not both");
        }
        return List.of();
    }

    /** {@code besides} are topics to read that hold no ticks. */
    TickSource source(Connection connection, List<String> besides) {
        List<String> named = topics(connection);
        for (ResultKind kind : ResultKind.values()) {
            String output = connection.topic(kind);
            if (named.contains(output)
                    || (pattern != null && pattern.matcher(output).matches())) {
                throw new UsageException("the input takes in " + output + ", so the job would read its own results");
            }
        }
        List<String> all = Stream.of(
                        named, besides, fedSince == null ? List.<String>of() : List.of(connection.ticksTopic()))
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new TickSource(
                connection,
                start(),
                // An own feed vouches for a quiet symbol only once a pulse.
                fedSince == null ? ASK_EVERY : FeedStatus.PULSE,
                kafka -> pattern == null
                        ? kafka.setTopics(all)
                        : kafka.setTopicPattern(Pattern.compile(all.stream()
                                .map(topic -> Pattern.quote(topic) + "|")
                                .collect(Collectors.joining("", "", pattern.pattern())))));
    }

    private OffsetsInitializer start() {
        try {
            return switch (startFrom) {
                case "beginning" -> OffsetsInitializer.earliest();
                case "end" ->
                    fedSince == null
                            ? OffsetsInitializer.latest()
                            : OffsetsInitializer.timestamp(fedSince.toEpochMilli());
                default ->
                    OffsetsInitializer.timestamp(
                            Math.max(0, new Instants().convert(startFrom).toEpochMilli()));
            };
        } catch (TypeConversionException e) {
            throw new UsageException("--start-from takes beginning, end or a time: " + e.getMessage(), e);
        }
    }
}
