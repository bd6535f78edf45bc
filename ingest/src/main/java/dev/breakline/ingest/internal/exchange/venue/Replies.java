package dev.breakline.ingest.internal.exchange.venue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;

/** Reads the values of a venue's JSON, and trusts none of them. */
final class Replies {
    /** Beyond this a double skips whole numbers. */
    private static final double LARGEST_ID = 0x1p53;

    private static final Duration FURTHEST_AHEAD = Duration.ofDays(1);

    private Replies() {}

    static <T> List<T> rows(JsonNode array, Function<JsonNode, T> reader) {
        if (!array.isArray()) {
            throw unreadable(array, "list");
        }
        return array.valueStream().map(reader).toList();
    }

    /** A finite number, quoted or not. */
    static double number(JsonNode value) {
        double number = asDouble(value);
        if (!Double.isFinite(number)) {
            throw unreadable(value, "number");
        }
        return number;
    }

    static long id(JsonNode value) {
        double id = asDouble(value);
        if (!(id >= 0 && id < LARGEST_ID && id == Math.rint(id))) {
            throw unreadable(value, "trade id");
        }
        return (long) id;
    }

    /** A count of units since the epoch, each so many microseconds long. */
    static long epochTime(JsonNode value, long unit) {
        return believable(Math.round(number(value) * unit), value);
    }

    static long isoTime(JsonNode value) {
        try {
            return believable(ChronoUnit.MICROS.between(Instant.EPOCH, Instant.parse(value.asText())), value);
        } catch (DateTimeException | ArithmeticException e) {
            throw unreadable(value, "time");
        }
    }

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    private static double asDouble(JsonNode value) {
        return value.isNumber() || value.isTextual() ? value.asDouble(Double.NaN) : Double.NaN;
    }

    // Refuses a time far in the future. It would become the feed's place, and every real trade would seem already sent.
    private static long believable(long time, JsonNode value) {
        if (time < 0 || time > Micros.of(Instant.now().plus(FURTHEST_AHEAD))) {
            throw unreadable(value, "time near this machine's clock");
        }
        return time;
    }

    private static VenueException unreadable(JsonNode value, String wanted) {
        String sent = value.isMissingNode() ? "nothing" : Printable.quote(value.toString());
        return new VenueException(VenueException.Remedy.TRY_AGAIN, "the venue sent " + sent + " for a " + wanted);
    }
}
