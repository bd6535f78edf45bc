package dev.breakline.alerts.internal;

import dev.breakline.ingest.internal.common.FailureException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.lang3.ObjectUtils;

/** Sees an alert through: posts it until it is taken, or sets it aside. */
public final class Courier {
    private static final Duration FIRST_WAIT = Duration.ofMillis(500);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    /** A wait that may be cut short. */
    public interface Pause {
        /** Waits at most this long, and says whether to stop. */
        boolean await(Duration patience);
    }

    private final Webhook webhook;
    private final RefusedFile refused;
    private final Duration giveUpAfter;
    private final Pause pause;
    private final PrintWriter out;
    private final PrintWriter notes;

    public Courier(
            Webhook webhook,
            RefusedFile refused,
            Duration giveUpAfter,
            Pause pause,
            PrintWriter out,
            PrintWriter notes) {
        this.webhook = webhook;
        this.refused = refused;
        this.giveUpAfter = giveUpAfter;
        this.pause = pause;
        this.out = out;
        this.notes = notes;
    }

    /** Returns true once the alert is delivered or set aside, and false if asked to stop before that. */
    boolean settle(Alert alert) throws InterruptedException {
        Duration backoff = FIRST_WAIT;
        Duration waited = Duration.ZERO;
        Answer answer = webhook.post(alert);
        while (answer.verdict() == Answer.Verdict.TRY_AGAIN && waited.compareTo(giveUpAfter) < 0) {
            Duration wait = ObjectUtils.max(jittered(backoff), answer.retryAfter());
            notes.printf(Locale.ROOT, "%s; trying again in %.1fs%n", answer.words(), wait.toMillis() / 1e3);
            if (pause.await(wait)) {
                return false;
            }
            waited = waited.plus(wait);
            backoff = ObjectUtils.min(backoff.multipliedBy(2), LONGEST_WAIT);
            answer = webhook.post(alert);
        }
        return conclude(alert, answer);
    }

    private boolean conclude(Alert alert, Answer answer) throws InterruptedException {
        if (answer.verdict() == Answer.Verdict.WRONG_ADDRESS) {
            throw new FailureException(
                    answer.words() + "; check the webhook's URL and credentials. The breaks wait in Kafka");
        }
        if (answer.verdict() == Answer.Verdict.TOO_LARGE && alert.isBurst()) {
            List<Alert> halves = alert.halves();
            return settle(halves.get(0)) && settle(halves.get(1));
        }
        if (answer.verdict() == Answer.Verdict.DELIVERED) {
            out.println(AlertWords.headline(alert));
        } else {
            refused.add(alert, answer);
            notes.println(answer.words() + "; set aside in " + refused.path() + ": " + AlertWords.headline(alert));
        }
        return true;
    }

    // So that several senders do not come back to a recovering receiver all at once.
    private static Duration jittered(Duration backoff) {
        return Duration.ofMillis(
                (long) (backoff.toMillis() * ThreadLocalRandom.current().nextDouble(0.75, 1)));
    }
}
