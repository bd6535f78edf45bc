package dev.breakline.cli.internal.engine;

import dev.breakline.cli.internal.flink.JournalStorage;
import dev.breakline.cli.internal.kafka.LazyTopic;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.jspecify.annotations.Nullable;

/** What the embedded Kafka and Flink are set up for. */
public enum Tuning {
    /** As many ticks a second as the machine can take. */
    THROUGHPUT,

    /** A few hundred ticks a second for weeks on a laptop, with few wakings and few writes. */
    THRIFT;

    Map<String, String> broker() {
        return this == THROUGHPUT
                ? Map.of()
                : Map.of(
                        // Each partition that is written to costs a page at every sync.
                        "num.partitions", "1",
                        "num.network.threads", "1",
                        "num.io.threads", "2",
                        "background.threads", "2",
                        "group.coordinator.threads", "1");
    }

    Configuration flink(@Nullable LazyTopic ticks) {
        if (this == THROUGHPUT) {
            return new Configuration();
        }
        // Flink has no option for this. Its two actor systems would each wake 100 times a second to look for timeouts.
        System.setProperty("pekko.scheduler.tick-duration", "500ms");
        return JournalStorage.settings(ticks)
                // Each tick is passed on at once, which needs no thread to flush buffers.
                .set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ZERO)
                // The source sends its watermarks itself.
                .set(PipelineOptions.AUTO_WATERMARK_INTERVAL, Duration.ZERO);
    }
}
