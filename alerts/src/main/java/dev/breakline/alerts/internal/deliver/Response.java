package dev.breakline.alerts.internal.deliver;

import dev.breakline.alerts.internal.event.Post.Receipt;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * How one attempt to post went.
 *
 * @param status HTTP's, or {@link #NONE} if the receiver gave none
 * @param words what happened, safe to print
 * @param retryAfter the wait that the receiver asked for before the next request, or zero
 */
public record Response(
        int status,
        String words,
        Duration retryAfter,
        Result result,
        @Nullable Receipt receipt) {
    public static final int NONE = 0;

    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    public enum Result {
        DELIVERED,
        TRY_AGAIN,
        TOO_LARGE,
        /** This message will never be taken, though others may. */
        REFUSED,
        /** No message will be taken until someone corrects the URL or its credentials. */
        WRONG_ADDRESS
    }

    Response(int status, String words, Duration retryAfter) {
        this(status, words, retryAfter, resultOf(status), null);
    }

    Response with(Result corrected) {
        return new Response(status, words, retryAfter, corrected, receipt);
    }

    Response with(@Nullable Receipt given) {
        return new Response(status, words, retryAfter, result, given);
    }

    /** With a wait of at least this. */
    Response waiting(Duration wait) {
        return new Response(status, words, ObjectUtils.max(retryAfter, wait), result, receipt);
    }

    private static Result resultOf(int status) {
        return switch (status) {
            case 408, 425, 429 -> Result.TRY_AGAIN;
            case 401, 403, 404, 405, 407, 410 -> Result.WRONG_ADDRESS;
            case 413 -> Result.TOO_LARGE;
            default ->
                switch (status / 100) {
                    case 2 -> Result.DELIVERED;
                    case 3 -> Result.WRONG_ADDRESS;
                    case 4 -> Result.REFUSED;
                    default -> Result.TRY_AGAIN;
                };
        };
    }

    /** Reads a Retry-After header, which holds seconds or a date (RFC 9110, 10.2.3). Nonsense is no wait. */
    static Duration retryAfter(String header, Instant now) {
        return seconds(header.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(header) : secondsUntil(header, now));
    }

    static Duration seconds(double seconds) {
        return Duration.ofMillis((long) Math.ceil(
                1e3 * Math.max(0, Math.min(seconds, (double) LONGEST_WAIT.toSeconds()))));
    }

    private static double secondsUntil(String date, Instant now) {
        try {
            Instant then = DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from);
            return Duration.between(now, then).toMillis() / 1e3;
        } catch (DateTimeParseException e) {
            return 0;
        }
    }
}
