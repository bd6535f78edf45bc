package dev.breakline.alerts.internal.silence;

import dev.breakline.alerts.internal.message.Notice;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Wakefulness;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says once that the job has given no bar for a time, and once that it gives them again. Times are the wall clock's. */
public final class BarSilence {
    private final Duration patience;
    private final String topic;
    private final ZoneId zone;
    private final Wakefulness wakefulness = new Wakefulness();
    private volatile Instant heardAt;
    private @Nullable Lull told;

    public BarSilence(Duration patience, String topic, ZoneId zone, Instant now) {
        this.patience = patience;
        this.topic = topic;
        this.zone = zone;
        heardAt = now;
    }

    /** Any thread may call it. */
    public void hearBar(Instant now) {
        heardAt = now;
    }

    /** What has become news since the last look. */
    public Optional<Notice> look(Instant now) {
        Instant heard = heardAt;
        Lull lull = told;
        Instant listenedSince = Collections.max(List.of(heard, wakefulness.look(now)));
        if (lull == null && Duration.between(listenedSince, now).compareTo(patience) >= 0) {
            told = new Lull(topic + "-silent", heard, zone);
            return Optional.of(told.begin(
                    "no bar on " + topic + " for " + Durations.spell(patience),
                    "the market is closed, or its ticks, the job or Kafka have stopped"));
        }
        if (lull != null && heard.isAfter(lull.since())) {
            told = null;
            return Optional.of(lull.end("bars are back on " + topic, heard));
        }
        return Optional.empty();
    }
}
