package dev.breakline.cli.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.SampleResults;
import dev.breakline.cli.Product;
import dev.breakline.cli.support.Loopback;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.schemas.Bar;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.topics.internal.ResultDecoder;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.TopicFollower;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class TopicFollowerIT {
    @Test
    void aFailureThatLastsIsShownAndThenItGoesOnFromWhereItWas(@TempDir Path folder) throws Exception {
        List<String> said = new CopyOnWriteArrayList<>();
        List<Double> closes = new CopyOnWriteArrayList<>();
        var problems = new Problems(said::add);
        var broken = new AtomicBoolean();
        try (var broker = EmbeddedBroker.start(0, folder)) {
            Connection connection = Connection.to(broker.address());
            var decoder = new ResultDecoder(connection, List.of(ResultKind.BARS));
            var bars = new TopicFollower.Subscription(
                    "bars", Map.of(connection.topic(ResultKind.BARS), TopicFollower.ALL));
            TopicFollower.Listener listener = messages -> {
                decoder.decode(messages, said::add).forEach(bar -> closes.add(((Bar) bar).getClose()));
                if (broken.get()) {
                    throw new IllegalStateException("out of order");
                }
            };
            send(connection, 1);
            try (var follower = new TopicFollower(connection, bars, listener, problems)) {
                follower.catchUp(Product.PATIENCE);
                assertThat(closes).containsExactly(1.0);

                broken.set(true);
                Loopback.eventually().until(() -> !problems.current().isEmpty());
                send(connection, 2);
                broken.set(false);
                Loopback.eventually().until(() -> problems.current().isEmpty());
                send(connection, 3);
                follower.catchUp(Product.PATIENCE);
            }
        }

        assertThat(closes).containsExactly(1.0, 2.0, 3.0);
        assertThat(said)
                .containsExactly(
                        "The bars cannot be read: out of order. Still trying.", "Back to normal: reading the bars.");
    }

    private static void send(Connection connection, int bar) {
        try (var writer = new RecordWriter(connection)) {
            writer.send(SampleResults.bar("A", bar, bar));
        }
    }
}
