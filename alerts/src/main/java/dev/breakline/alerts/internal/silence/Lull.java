package dev.breakline.alerts.internal.silence;

import dev.breakline.alerts.internal.message.Notice;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.schemas.Severity;
import java.time.Instant;
import java.time.ZoneId;
import org.apache.commons.lang3.StringUtils;

/** One silence, and its two notices, which share an id. */
record Lull(String name, Instant since, ZoneId zone) {
    Notice begin(String what, String cause) {
        return new Notice(
                id(), Severity.WARNING, "WARNING: " + what, "Since " + shown(since) + ": " + cause + ".", false);
    }

    Notice end(String what, Instant now) {
        String details = "It was silent from " + shown(since) + " to " + shown(now) + ".";
        return new Notice(id(), Severity.WARNING, StringUtils.capitalize(what), details, true);
    }

    private String id() {
        return name + "-" + since.getEpochSecond();
    }

    private String shown(Instant time) {
        return Wording.times(zone).format(time);
    }
}
