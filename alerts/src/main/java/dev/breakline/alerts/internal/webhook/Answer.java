package dev.breakline.alerts.internal.webhook;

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
public record Answer(
        int status,
        String words,
        Duration retryAfter,
        Verdict verdict,
        @Nullable Receipt receipt) {
    public static final int NONE = 0;

    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    public enum Verdict {
        DELIVERED,
        TRY_AGAIN,
        TOO_LARGE,
        /** This message will never be taken, though others may. */
        REFUSED,
        /** No message will be taken until someone corrects the URL or its credentials. */
        WRONG_ADDRESS
    }

    Answer(int status, String words, Duration retryAfter) {
        this(status, words, retryAfter, verdictOf(status), null);
    }

    Answer with(Verdict corrected) {
        return new Answer(status, words, retryAfter, corrected, receipt);
    }

    Answer with(@Nullable Receipt given) {
        return new Answer(status, words, retryAfter, verdict, given);
    }

    /** With a wait of at least this. */
    Answer waiting(Duration wait) {
        return new Answer(status, words, ObjectUtils.max(retryAfter, wait), verdict, receipt);
    }

    private static Verdict verdictOf(int status) {
        return switch (status) {
            case 408, 425, 429 -> Verdict.TRY_AGAIN;
            case 401, 403, 404, 405, 407, 410 -> Verdict.WRONG_ADDRESS;
            case 413 -> Verdict.TOO_LARGE;
            default ->
                switch (status / 100) {
                    case 2 -> Verdict.DELIVERED;
                    case 3 -> Verdict.WRONG_ADDRESS;
                    case 4 -> Verdict.REFUSED;
                    default -> Verdict.TRY_AGAIN;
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
