package dev.breakline.alerts.internal.words.message;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.BreakWords;
import dev.breakline.alerts.internal.words.FlashWords;
import dev.breakline.alerts.internal.words.TurnWords;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Turn;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;

/** The words for each kind of event. */
public final class EventWords {

    private EventWords() {}

    /** With its time and severity, for a terminal. */
    public static String line(Event event, Wording wording) {
        return switch (event.kind()) {
            case FLASHES -> wording.line((Flash) event.record());
            case MOVES -> wording.line((Move) event.record());
            case BREAKS -> wording.line((Break) event.record()) + BreakWords.priceNow((Break) event.record());
            case TURNS -> wording.line((Turn) event.record());
        };
    }

    /** The sentence without its symbol, true whenever it is read. Escape it where it is shown. */
    public static String predicate(Event event, Wording wording) {
        return switch (event.kind()) {
            case FLASHES -> FlashWords.predicate((Flash) event.record());
            case MOVES -> wording.predicate((Move) event.record());
            case BREAKS -> wording.predicate((Break) event.record());
            case TURNS -> wording.predicate((Turn) event.record());
        };
    }

    /** All that there is to say, for a message of its own. */
    static String sentence(Event event, Wording wording) {
        String now = event.record() instanceof Break found ? BreakWords.priceNow(found) : "";
        return Printable.of(event.symbol() + " " + predicate(event, wording) + now);
    }

    /** For a list. */
    static String brief(Event event, Wording wording) {
        return event.record() instanceof Move move ? wording.brief(move) : sentence(event, wording);
    }

    /** What happened, with no figures: "down" or "calmed down". */
    static String what(Event event) {
        return switch (event.kind()) {
            case FLASHES, MOVES -> way(event);
            case BREAKS -> BreakWords.move((Break) event.record());
            case TURNS -> TurnWords.change((Turn) event.record());
        };
    }

    /** What several symbols did together. */
    static String together(EventKind kind) {
        return switch (kind) {
            case FLASHES -> " flashed together: ";
            case MOVES -> " moved together: ";
            case BREAKS -> " broke together: ";
            case TURNS -> " changed together: ";
        };
    }

    /** What a receiver can route these events by. They are of one kind, greatest first. */
    static Message.Subject subject(List<Event> events) {
        Event event = events.get(0);
        String name = switch (event.kind()) {
            case FLASHES -> "MarketFlash";
            case MOVES -> "MarketMove";
            case BREAKS -> events.size() > 1 ? "Market" : "MarketBreak";
            case TURNS -> "MarketTurn";
        };
        if (events.size() > 1) {
            return new Message.Subject(name + "Burst", Crowds.id(events), event.severity(), Map.of());
        }
        Map<String, String> labels = new HashMap<>(Map.of("symbol", event.symbol(), "direction", way(event)));
        Schema.Field kind = event.record().getSchema().getField("kind");
        if (kind != null) {
            labels.put("kind", event.record().get(kind.pos()).toString().toLowerCase(Locale.ROOT));
        }
        return new Message.Subject(name, Crowds.id(events), event.severity(), labels);
    }

    private static String way(Event event) {
        return event.up() ? "up" : "down";
    }
}
