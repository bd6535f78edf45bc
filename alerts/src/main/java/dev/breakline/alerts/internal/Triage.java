package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.message.FlashAlert;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.avro.specific.SpecificRecord;

/** Decides which events are worth a message. A verdict is worth one exactly if its flash was. */
final class Triage {
    private static final Duration NOTE_EVERY = Duration.ofMinutes(10);

    private final EventFilter filter;
    private final BiPredicate<String, Instant> isNews;
    private final Stories stories;
    private final InstantSource wall;
    private final PrintWriter notes;
    private Instant nextNote = Instant.MIN;

    Triage(
            EventFilter filter,
            BiPredicate<String, Instant> isNews,
            Stories stories,
            InstantSource wall,
            PrintWriter notes) {
        this.filter = filter;
        this.isNews = isNews;
        this.stories = stories;
        this.wall = wall;
        this.notes = notes;
    }

    /** Asked once about each break and flash, in the order that they came. */
    boolean admit(SpecificRecord event) {
        if (event instanceof Break found) {
            stories.note(found);
            return stories.concern(found)
                    || (filter.wants(found) && isNews.test(found.getSymbol(), found.getDetectedAt()));
        }
        var flash = (Flash) event;
        return switch (flash.getStatus()) {
            case RAISED -> admitRaised(flash);
            case CONFIRMED, WITHDRAWN -> stories.note(flash);
            case OTHER -> false;
        };
    }

    /** Learns of a flash that an earlier run dealt with. It was sent if it was news when the job wrote it. */
    void recall(Flash flash, Instant writtenAt) {
        FlashAlert alert = stories.alertOf(List.of(flash));
        if (flash.getStatus() != FlashStatus.RAISED) {
            stories.note(flash);
        } else if (filter.wants(flash) && !alert.isOverdue(writtenAt)) {
            stories.told(alert, null);
        }
    }

    private boolean admitRaised(Flash flash) {
        if (!filter.wants(flash) || !isNews.test(flash.getSymbol(), flash.getDetectedAt())) {
            return false;
        }
        Instant now = wall.instant();
        FlashAlert alert = stories.alertOf(List.of(flash));
        if (!alert.isOverdue(now)) {
            stories.expect(flash);
            return true;
        }
        if (now.isAfter(nextNote)) {
            nextNote = now.plus(NOTE_EVERY);
            notes.printf(
                    "Leaving out flashes older than --flash-max-age (%s), such as that of %s at %s. Breaks are sent.%n",
                    Durations.spell(alert.maxAge()), Printable.of(flash.getSymbol()), flash.getDetectedAt());
        }
        return false;
    }
}
