package dev.breakline.alerts.internal.words.message;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.chart.Sketch;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Severity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An alert as a trader reads it.
 *
 * @param headline one line that says it all
 * @param details a few more for whoever looks closer, or none
 * @param events those that it tells of, greatest first
 * @param follows the ids of the flashes that its breaks confirm
 * @param summary why its events were kept back, if they were
 */
public record Message(
        Subject subject,
        Tone tone,
        String headline,
        String details,
        List<Event> events,
        List<String> follows,
        Alert.@Nullable Occasion summary,
        @Nullable Sketch sketch) {

    public enum Tone {
        ALARM,
        FLASH,
        /** Adds to an earlier message, and should wake nobody again. */
        FOLLOW_UP,
        /** Takes an earlier message back. */
        ALL_CLEAR;

        public boolean isQuiet() {
            return this == FOLLOW_UP || this == ALL_CLEAR;
        }
    }

    /**
     * What a receiver can route by.
     *
     * @param name such as MarketBreak
     * @param labels the symbol, kind and direction, where it has but one
     */
    public record Subject(String name, String id, Severity severity, Map<String, String> labels) {}

    /** The same for each attempt, so that a receiver can drop repeats. A verdict is no repeat of its flash. */
    public String id() {
        if (tone == Tone.ALL_CLEAR) {
            return subject.id + ".resolved";
        }
        boolean confirms = !events.isEmpty() && events.get(0).isFlash(FlashStatus.CONFIRMED);
        return confirms ? subject.id + ".confirmed" : subject.id;
    }

    /** The headline after a sign that tells its tone at a glance. */
    public String signedHeadline() {
        String light = switch (subject.severity) {
            case NOTICE -> "🔵 ";
            case WARNING -> "🟠 ";
            case CRITICAL -> "🔴 ";
        };
        return switch (tone) {
            case ALARM, FOLLOW_UP -> (summary == null ? light : "📋 ") + headline;
            case FLASH -> "⚡ " + headline;
            case ALL_CLEAR -> "⚪ " + headline;
        };
    }

    public Message withoutSketch() {
        return new Message(subject, tone, headline, details, events, follows, summary, null);
    }
}
