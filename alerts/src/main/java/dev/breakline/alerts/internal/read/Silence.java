package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.Alert.Notice;
import dev.breakline.alerts.internal.words.Wording;
import java.time.Instant;
import java.time.ZoneId;

/** One silence, and its two notices, which share an id. */
record Silence(String name, Instant since, ZoneId zone) {
    Notice begin(String what, String cause) {
        return new Notice(id(), what, "Since " + shown(since) + ": " + cause + ".", false);
    }

    Notice end(String what, Instant now) {
        String details = "It was silent from " + shown(since) + " to " + shown(now) + ".";
        return new Notice(id(), what, details, true);
    }

    private String id() {
        return name + "-" + since.getEpochSecond();
    }

    private String shown(Instant time) {
        return Wording.times(zone).format(time);
    }
}
