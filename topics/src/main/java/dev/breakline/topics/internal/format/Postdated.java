package dev.breakline.topics.internal.format;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Tells a tick that was dated ahead when it was sent, however much later it is read. */
public final class Postdated {
    private static final long LEAST_MILLIS = 2_000;
    /** A wider gap more likely means that the producer's timestamps are not the time of sending. */
    private static final long MOST_MILLIS = Duration.ofHours(1).toMillis();

    private Postdated() {}

    public static boolean is(Tick tick, ConsumerRecord<?, ?> message) {
        long ahead = Micros.toMillis(tick.time()) - message.timestamp();
        return message.timestamp() > 0 && ahead > LEAST_MILLIS && ahead < MOST_MILLIS;
    }
}
