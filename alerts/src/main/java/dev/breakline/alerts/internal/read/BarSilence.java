package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.Alert.Notice;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Wakefulness;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** Says once that the job has given no bar for a time, and once that it gives them again. Times are the wall clock's. */
final class BarSilence {

    private final Duration patience;
    private final String topic;
    private final ZoneId zone;
    private final Wakefulness wakefulness = new Wakefulness();
    private @Nullable Silence told;

    BarSilence(Duration patience, String topic, ZoneId zone) {
        this.patience = patience;
        this.topic = topic;
        this.zone = zone;
    }

    /** What has become news since the last look, given when the last bar came. */
    Optional<Notice> look(Instant heard, Instant now) {
        Silence silence = told;
        Instant listenedSince = ObjectUtils.max(heard, wakefulness.look(now));
        if (silence == null && Duration.between(listenedSince, now).compareTo(patience) >= 0) {
            told = new Silence(topic + "-silent", heard, zone);
            return Optional.of(told.begin(
                    "no bar on " + topic + " for " + Durations.spell(patience),
                    "the market is closed, or its ticks, the job or Kafka have stopped"));
        }
        if (silence != null && heard.isAfter(silence.since())) {
            told = null;
            return Optional.of(silence.end("bars are back on " + topic, heard));
        }
        return Optional.empty();
    }
}
