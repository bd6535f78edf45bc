package dev.breakline.alerts.internal.deliver;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.alerts.internal.event.Post.Outcome;
import dev.breakline.alerts.internal.words.message.Composer;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.core.internal.common.Backoff;
import dev.breakline.core.internal.common.FailureException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.ObjectUtils;

/** Posts each message until the receiver takes it, or sets it aside. */
public final class Delivery {

    private static final Backoff RETRY = new Backoff(Duration.ofMillis(500), Duration.ofMinutes(1));

    /**
     * A wrong address needs a person to correct it, and services ban clients that keep retrying, so retries are rare.
     */
    private static final Backoff WRONG_ADDRESS = new Backoff(Duration.ofSeconds(10), Duration.ofMinutes(5));

    private final Webhook webhook;
    private final Composer composer;
    private final Policy policy;
    private final InstantSource clock;
    private final Pause pause;
    private final Listener listener;
    private Instant restUntil = Instant.MIN;

    /** A wait that may be cut short. */
    public interface Pause {

        /** Waits at most this long, and says whether to stop. */
        boolean await(Duration patience);
    }

    /**
     * What to do when a message is not taken.
     *
     * @param outlastsWrongAddress whether to keep trying an address that takes nothing, and not to throw
     */
    public record Policy(RefusedFile refused, Duration giveUpAfter, boolean outlastsWrongAddress) {}

    /** Hears how each attempt went. */
    public interface Listener {

        void sent(Message message);

        /** {@code lasting} says that the receiver takes nothing for now, so that someone should look into it. */
        void failed(String words, boolean lasting);
    }

    public Delivery(
            Webhook webhook, Composer composer, Policy policy, InstantSource clock, Pause pause, Listener listener) {
        this.webhook = webhook;
        this.composer = composer;
        this.policy = policy;
        this.clock = clock;
        this.pause = pause;
        this.listener = listener;
    }

    /** Until when the service wants to be left alone. It may be in the past. */
    public Instant restUntil() {
        return restUntil;
    }

    /** Returns true once the post is done, delivered or not; false if asked to stop before that. */
    public boolean deliver(Post post) throws InterruptedException {
        Optional<Outcome> outcome = send(post, post.alert(), true);
        outcome.ifPresent(post.whenDone());
        return outcome.isPresent();
    }

    private Optional<Outcome> send(Post post, Alert alert, boolean withChart) throws InterruptedException {
        Duration waited = Duration.ZERO;
        for (int failures = 1; ; failures++) {
            Message whole = composer.message(alert, clock.instant());
            Message message = withChart ? whole : whole.withoutSketch();
            if (clock.instant().isAfter(post.deadline())) {
                listener.failed("Too late to send: " + message.headline(), false);
                return Optional.of(Outcome.UNDELIVERED);
            }
            Response response =
                    alert instanceof Alert.Revision ? webhook.revise(message, post.rewrites()) : webhook.post(message);
            boolean misdirected = response.result() == Response.Result.WRONG_ADDRESS;
            boolean patient =
                    response.result() == Response.Result.TRY_AGAIN && waited.compareTo(policy.giveUpAfter) < 0;
            if (!misdirected && !patient) {
                return conclude(post, alert, message, response);
            }
            Duration wait = beforeNextTry(response, failures);
            if (pause.await(wait)) {
                return Optional.empty();
            }
            waited = waited.plus(misdirected ? Duration.ZERO : wait);
        }
    }

    private Duration beforeNextTry(Response response, int failures) {
        if (response.result() == Response.Result.WRONG_ADDRESS) {
            String words = response.words() + "; check the webhook's URL and credentials. The events wait in Kafka";
            if (!policy.outlastsWrongAddress) {
                throw new FailureException(words);
            }
            listener.failed(words, true);
            return WRONG_ADDRESS.after(failures);
        }
        Duration wait = ObjectUtils.max(RETRY.after(failures), response.retryAfter());
        listener.failed(
                String.format(Locale.ROOT, "%s; trying again in %.1fs", response.words(), wait.toMillis() / 1e3),
                wait.compareTo(WRONG_ADDRESS.first()) > 0);
        return wait;
    }

    private Optional<Outcome> conclude(Post post, Alert alert, Message message, Response response)
            throws InterruptedException {
        if (response.result() == Response.Result.DELIVERED) {
            restUntil = clock.instant().plus(response.retryAfter());
            listener.sent(message);
            return Optional.of(new Outcome(true, response.receipt()));
        }
        if (response.result() == Response.Result.TOO_LARGE && !alert.halves().isEmpty()) {
            return sendHalves(post, alert.halves());
        }
        // A chat may forbid pictures and still take the words.
        if (response.result() != Response.Result.TRY_AGAIN
                && webhook.format().showsPictures()
                && message.sketch() != null) {
            return send(post, alert, false);
        }
        if (!(alert instanceof Alert.Revision)) {
            policy.refused.add(message, response);
            listener.failed(
                    response.words() + "; set aside in " + policy.refused.path() + ": " + message.headline(), false);
        }
        return Optional.of(Outcome.UNDELIVERED);
    }

    private Optional<Outcome> sendHalves(Post post, List<Alert> halves) throws InterruptedException {
        boolean any = false;
        for (Alert half : halves) {
            Optional<Outcome> outcome = send(post, half, true);
            if (outcome.isEmpty()) {
                return outcome;
            }
            any |= outcome.get().delivered();
        }
        return Optional.of(new Outcome(any, null));
    }
}
