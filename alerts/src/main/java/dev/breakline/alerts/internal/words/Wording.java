package dev.breakline.alerts.internal.words;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Turn;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Words for one reader: times in their zone, and in terms of each symbol's bars. */
public final class Wording {
    private static final DateTimeFormatter WEEKDAY = DateTimeFormatter.ofPattern("EEE HH:mm", Locale.US);

    private final DateTimeFormatter times;
    private final Function<String, BarSpan> spans;
    private final Parts parts;
    private final Past past;

    /** Where the market's part in an event is to be found, by a break's id or a move's {@linkplain MoveWords#key key}. */
    public interface Parts {
        Parts NONE = breakId -> null;

        @Nullable
        Attribution of(String breakId);
    }

    /** What a symbol's earlier bars add to its events. */
    public interface Past {

        Past NONE = new Past() {};

        /** The close of a bar that ended at this time, or shortly before. */
        default OptionalDouble closeBefore(String symbol, Instant time) {
            return OptionalDouble.empty();
        }

        /** As {@link VolumeSurges#at}. */
        default double volumeSurge(String symbol, Instant time) {
            return Double.NaN;
        }
    }

    public Wording(ZoneId zone, Function<String, BarSpan> spans) {
        this(zone, spans, Parts.NONE);
    }

    public Wording(ZoneId zone, Function<String, BarSpan> spans, Parts parts) {
        this(zone, spans, parts, Past.NONE);
    }

    public Wording(ZoneId zone, Function<String, BarSpan> spans, Parts parts, Past past) {
        this.past = past;
        this.spans = spans;
        this.parts = parts;
        times = times(zone);
    }

    public static DateTimeFormatter times(ZoneId zone) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss zzz", Locale.US).withZone(zone);
    }

    /** "2024-03-04 09:00:30 EST", or "2024-03-04" if a daily bar of the symbol starts then. */
    public String start(String symbol, Instant time) {
        LocalDate date = spans.apply(symbol).dateFrom(time);
        return date == null ? times.format(time) : date.toString();
    }

    /** The same for the end of a bar. */
    public String end(String symbol, Instant time) {
        LocalDate date = spans.apply(symbol).dateUntil(time);
        return date == null ? times.format(time) : date.toString();
    }

    /** The end of a bar in few words, for a list of recent events: "Mon 09:00", or a daily bar's date. */
    public String shortEnd(String symbol, Instant time) {
        LocalDate date = spans.apply(symbol).dateUntil(time);
        return date == null ? WEEKDAY.withZone(times.getZone()).format(time) : date.toString();
    }

    public String time(Instant time) {
        return times.format(time);
    }

    /** Whether this is the move of a market's own index. */
    public boolean isOfMarket(Move move) {
        Attribution part = parts.of(MoveWords.key(move));
        return part != null && part.getMarket().equals(move.getSymbol());
    }

    public @Nullable Attribution marketPartOf(String eventKey) {
        return parts.of(eventKey);
    }

    public BarSpan span(String symbol) {
        return spans.apply(symbol);
    }

    /** The sentence without its symbol. Escape it where it is shown. */
    public String predicate(Break found) {
        Duration bar = span(found.getSymbol()).width();
        OptionalDouble began = found.getKind() == Kind.DRIFT
                ? past.closeBefore(found.getSymbol(), found.getTime())
                : OptionalDouble.empty();
        return MarketWords.predicate(
                        found, parts.of(found.getId()), bar, past.volumeSurge(found.getSymbol(), found.getTime()))
                + (began.isPresent() ? BreakWords.inAll(found, began.getAsDouble()) : "");
    }

    /** The same for a move: its size, span, price, volume and rarity, and its market's part. */
    public String predicate(Move move) {
        return MoveWords.predicate(move, parts.of(MoveWords.key(move)), span(move.getSymbol()));
    }

    /** The same for a turn. */
    public String predicate(Turn turn) {
        String when = start(turn.getSymbol(), turn.getTime());
        return TurnWords.predicate(turn, (span(turn.getSymbol()).isDaily() ? "on " : "at ") + when);
    }

    /** A move in few words, for a list of them. Safe to print. */
    public String brief(Move move) {
        return Printable.of(
                move.getSymbol() + " " + MoveWords.brief(move, parts.of(MoveWords.key(move)), span(move.getSymbol())));
    }

    /** Safe to print. */
    public String sentence(Break found) {
        return Printable.of(found.getSymbol() + " " + predicate(found));
    }

    /** The time, the severity and the sentence, as one line that is safe to print in a terminal. */
    public String line(Break found) {
        return line(
                start(found.getSymbol(), found.getTime()), found.getSeverity().name(), sentence(found));
    }

    /** The same for a flash or its verdict. */
    public String line(Flash flash) {
        return line(
                end(flash.getSymbol(), flash.getDetectedAt()),
                flash.getStatus() == FlashStatus.RAISED ? "FLASH" : "verdict",
                Printable.of(FlashWords.sentence(flash)));
    }

    /** The same for a move. */
    public String line(Move move) {
        return line(
                end(move.getSymbol(), move.getDetectedAt()),
                move.getSeverity().name(),
                Printable.of(move.getSymbol() + " " + predicate(move)));
    }

    /** The same for a turn. */
    public String line(Turn turn) {
        return line(
                end(turn.getSymbol(), turn.getDetectedAt()),
                "TURN",
                Printable.of(turn.getSymbol() + " " + predicate(turn)));
    }

    private static String line(String time, String tag, String sentence) {
        return String.format(Locale.ROOT, "%s  %-8s  %s", time, tag, sentence);
    }
}
