package dev.breakline.cli.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.support.Loopback;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.feeds.FeedWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker comes back without its newest ticks, which the job's saved state has counted. */
class LostTailIT {
    private static final String OPTIONS = "--bar=1h --lateness=0s --input-pattern=.*ticks";

    private final Instant start = Instant.now().truncatedTo(ChronoUnit.HOURS).minus(3, ChronoUnit.HOURS);

    @TempDir
    Path folder;

    /** One topic stays shorter than the saved offset. A feed fills the other beyond it, in another order. */
    @Test
    void theJobSaysSoAndCountsEachTickOnce() throws Exception {
        Path kafka = folder.resolve("kafka");
        Path older = folder.resolve("older");
        try (var broker = start(kafka)) {
            send(broker, "short", "PLAIN", 0, 10);
            feed(broker, "A", 0, 10);
            feed(broker, "B", 0, 10);
        }
        FileUtils.copyDirectory(kafka.toFile(), older.toFile());
        try (var state = new StateFolder(folder.resolve("state"))) {
            try (var broker = start(kafka)) {
                send(broker, "short", "PLAIN", 10, 20);
                feed(broker, "A", 10, 20);
                feed(broker, "B", 10, 20);
                send(broker, "short", "EARLY", 3_599, 3_601);
                send(broker, "fed", "EARLY TOO", 3_599, 3_601);
                try (var run = Runs.start(state, job(broker), OPTIONS)) {
                    awaitBars(broker, 2);
                    run.stop();
                }
            }
            try (var broker = start(older)) {
                send(broker, "short", "PLAIN", 3_598, 3_601);
                feed(broker, "B", 10, 3_601);
                feed(broker, "A", 10, 3_601);
                try (var run = Runs.start(state, job(broker), OPTIONS)) {
                    assertThat(awaitBars(broker, 3)).isEqualTo(Map.of("PLAIN", 22L, "A", 3_600L, "B", 3_600L));
                    assertThat(run.check().failures()).isEmpty();
                }
                assertThat(Scenario.committed(job(broker), List.of(ResultKind.REJECTS)))
                        .map(Reject.class::cast)
                        .allMatch(reject -> reject.getDetail().contains("has lost its newest messages"))
                        .map(Reject::getSource)
                        .containsExactlyInAnyOrder("short.ticks", "fed.ticks");
            }
        }
    }

    /** The counts of ticks in the first hour's bars, once there are so many. */
    private Map<String, Long> awaitBars(EmbeddedBroker broker, int count) {
        return Loopback.eventually()
                .until(
                        () -> Scenario.committed(job(broker), List.of(ResultKind.BARS)).stream()
                                .map(Bar.class::cast)
                                .filter(bar -> bar.getTime().equals(start))
                                .collect(Collectors.toMap(Bar::getSymbol, Bar::getTicks)),
                        bars -> bars.size() >= count);
    }

    private void send(EmbeddedBroker broker, String prefix, String symbol, int from, int to) {
        Scenario.send(
                Connection.to(broker.address(), prefix),
                IntStream.range(from, to)
                        .mapToObj(second -> tick(symbol, second))
                        .toList());
    }

    private void feed(EmbeddedBroker broker, String symbol, int from, int to) {
        try (var feed = new FeedWriter(Connection.to(broker.address(), "fed"))) {
            for (int second = from; second < to; second++) {
                Tick tick = tick(symbol, second);
                feed.send(tick, new FeedPlace(Micros.of(tick.getTime()), second));
            }
            feed.report(List.of());
        }
    }

    private Tick tick(String symbol, int second) {
        return new Tick(symbol, start.plusSeconds(second), 1.0, 1.0, null, null, null);
    }

    private static Connection job(EmbeddedBroker broker) {
        return Connection.to(broker.address(), "job");
    }

    private static EmbeddedBroker start(Path data) {
        return EmbeddedBroker.start(0, data, Map.of("num.partitions", "1"));
    }
}
