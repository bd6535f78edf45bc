package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.message.Alert;
import dev.breakline.alerts.internal.message.Desk;
import dev.breakline.alerts.internal.message.Message;
import dev.breakline.alerts.internal.webhook.Answer;
import dev.breakline.alerts.internal.webhook.Receipt;
import dev.breakline.alerts.internal.webhook.Webhook;
import dev.breakline.core.internal.common.FailureException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** Sees an alert through: posts it until it is taken, or sets it aside. */
public final class Courier {
    private static final Duration FIRST_WAIT = Duration.ofMillis(500);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    /** A wait that may be cut short. */
    public interface Pause {
        /** Waits at most this long, and says whether to stop. */
        boolean await(Duration patience);
    }

    record Fate(boolean delivered, @Nullable Receipt receipt) {
        static final Fate UNDELIVERED = new Fate(false, null);
    }

    private final Webhook webhook;
    private final Desk desk;
    private final RefusedFile refused;
    private final Duration giveUpAfter;
    private final Pause pause;
    private final PrintWriter out;
    private final PrintWriter notes;
    private Instant restUntil = Instant.MIN;

    Courier(
            Webhook webhook,
            Desk desk,
            RefusedFile refused,
            Duration giveUpAfter,
            Pause pause,
            PrintWriter out,
            PrintWriter notes) {
        this.webhook = webhook;
        this.desk = desk;
        this.refused = refused;
        this.giveUpAfter = giveUpAfter;
        this.pause = pause;
        this.out = out;
        this.notes = notes;
    }

    /** How much longer the service wants to be left alone. */
    Duration rest() {
        Instant now = desk.wall().instant();
        return now.isBefore(restUntil) ? Duration.between(now, restUntil) : Duration.ZERO;
    }

    /** Returns once the errand is delivered or given up; with nothing if asked to stop before that. */
    Optional<Fate> settle(Errand errand) throws InterruptedException {
        return settle(errand.alert(), errand.revises(), true);
    }

    private Optional<Fate> settle(Alert alert, Stories.@Nullable Posting revises, boolean withChart)
            throws InterruptedException {
        Duration backoff = FIRST_WAIT;
        Duration waited = Duration.ZERO;
        while (true) {
            Message message =
                    withChart ? alert.message(desk) : alert.message(desk).withoutSketch();
            if (alert.isOverdue(desk.wall().instant())) {
                notes.println("Too late to send: " + message.headline());
                return Optional.of(Fate.UNDELIVERED);
            }
            Answer answer = revises == null ? webhook.post(message) : webhook.revise(message, revises.receipt);
            if (answer.verdict() != Answer.Verdict.TRY_AGAIN || waited.compareTo(giveUpAfter) >= 0) {
                return conclude(alert, revises, message, answer);
            }
            Duration wait = ObjectUtils.max(jittered(backoff), answer.retryAfter());
            notes.printf(Locale.ROOT, "%s; trying again in %.1fs%n", answer.words(), wait.toMillis() / 1e3);
            if (pause.await(wait)) {
                return Optional.empty();
            }
            waited = waited.plus(wait);
            backoff = ObjectUtils.min(backoff.multipliedBy(2), LONGEST_WAIT);
        }
    }

    private Optional<Fate> conclude(Alert alert, Stories.@Nullable Posting revises, Message message, Answer answer)
            throws InterruptedException {
        if (answer.verdict() == Answer.Verdict.WRONG_ADDRESS) {
            throw new FailureException(
                    answer.words() + "; check the webhook's URL and credentials. The breaks wait in Kafka");
        }
        if (answer.verdict() == Answer.Verdict.DELIVERED) {
            restUntil = desk.wall().instant().plus(answer.retryAfter());
            out.println(message.headline());
            return Optional.of(new Fate(true, answer.receipt()));
        }
        if (answer.verdict() == Answer.Verdict.TOO_LARGE && !alert.halves().isEmpty()) {
            return settleHalves(alert.halves());
        }
        // A chat may forbid pictures and still take the words.
        if (answer.verdict() != Answer.Verdict.TRY_AGAIN && webhook.showsPictures() && message.sketch() != null) {
            return settle(alert, revises, false);
        }
        if (revises == null) {
            refused.add(message, answer);
            notes.println(answer.words() + "; set aside in " + refused.path() + ": " + message.headline());
        }
        return Optional.of(Fate.UNDELIVERED);
    }

    private Optional<Fate> settleHalves(List<Alert> halves) throws InterruptedException {
        boolean any = false;
        for (Alert half : halves) {
            Optional<Fate> outcome = settle(half, null, true);
            if (outcome.isEmpty()) {
                return outcome;
            }
            any |= outcome.get().delivered();
        }
        return Optional.of(new Fate(any, null));
    }

    // So that several senders do not come back to a recovering receiver all at once.
    private static Duration jittered(Duration backoff) {
        return Duration.ofMillis(
                (long) (backoff.toMillis() * ThreadLocalRandom.current().nextDouble(0.75, 1)));
    }
}
