package dev.breakline.alerts.internal.message;

import dev.breakline.alerts.internal.chart.Sketch;
import dev.breakline.schemas.Severity;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * An alert as a trader reads it.
 *
 * @param headline one line that says it all
 * @param details a few more for whoever looks closer, or none
 * @param records the breaks or flashes that it tells of, strongest first
 * @param follows the ids of the flashes that its breaks confirm
 */
public record Message(
        Subject subject,
        Tone tone,
        String headline,
        String details,
        List<? extends SpecificRecord> records,
        List<String> follows,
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

    public <T> List<T> records(Class<T> type) {
        return records.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** The headline after a sign that tells its tone at a glance. */
    public String signedHeadline() {
        String light = switch (subject.severity) {
            case NOTICE -> "🔵 ";
            case WARNING -> "🟠 ";
            case CRITICAL -> "🔴 ";
        };
        return switch (tone) {
            case ALARM, FOLLOW_UP -> light + headline;
            case FLASH -> "⚡ " + headline;
            case ALL_CLEAR -> "⚪ " + headline;
        };
    }

    public Message withoutSketch() {
        return new Message(subject, tone, headline, details, records, follows, null);
    }
}
