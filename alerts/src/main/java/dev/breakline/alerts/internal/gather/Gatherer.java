package dev.breakline.alerts.internal.gather;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.schemas.FlashStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;

/** Lets events wait a moment for others, and puts the messages in order: flashes, then notices, then the rest. */
public final class Gatherer {

    private static final int MOST_GATHERED = 5_000;

    private final Bursts bursts;
    private final Audience audience;
    private final Duration flashLife;
    private final Consumer<Event> settled;
    private final FlashPacer pacer;
    private final FlashStories flashes = new FlashStories();
    private final MoveStories moves;
    private final Planner planner;
    private final Deque<Alert.Notice> notices = new ArrayDeque<>();
    private final List<Waiting> gathered = new ArrayList<>();
    private final Deque<Post> planned = new ArrayDeque<>();
    private Instant gatheredUntil = Instant.MIN;
    private boolean hurried;

    private record Waiting(Event event, Instant until) {}

    /**
     * Begins with no message remembered.
     *
     * @param flashLife how long after its tick a flash may still be sent
     * @param settled hears of each event once it needs nothing more
     */
    public Gatherer(
            Bursts bursts, Audience audience, Duration flashLife, Wording.Parts parts, Consumer<Event> settled) {
        this.bursts = bursts;
        this.audience = audience;
        this.flashLife = flashLife;
        this.settled = settled;
        pacer = new FlashPacer(bursts);
        moves = new MoveStories(bursts, flashes, parts);
        planner = new Planner(
                bursts, audience, flashes, moves, settled, event -> gathered.add(new Waiting(event, Instant.MIN)));
    }

    /** Must be asked of every event, in order. Says whether it is the verdict on a flash that was sent, or will be. */
    public boolean followsFlash(Event event) {
        boolean unwanted = event.kind() == EventKind.BREAKS && audience.takesRecords() && !audience.hearsBreaks();
        return flashes.follows(event) && !unwanted;
    }

    /** Learns of a flash or move that an earlier run sent, whose message can no longer be rewritten. */
    public void recall(Event event) {
        var news = new Alert.News(List.of(event));
        if (event.kind() == EventKind.FLASHES) {
            flashes.done(news, new Post.Outcome(true, null), Instant.EPOCH);
        } else {
            moves.tell(news.events()).keySet().stream()
                    .filter(story -> event.outranks(story.sounded()))
                    .forEach(story -> story.posted(news, null, Instant.EPOCH));
        }
    }

    public void add(Event event, Instant now) {
        if (event.isFlash(FlashStatus.RAISED)) {
            flashes.expect(event);
            pacer.add(event, now);
            return;
        }
        if (gathered.isEmpty() || now.isAfter(gatheredUntil)) {
            gatheredUntil = now.plus(bursts.folds() ? bursts.patience() : Duration.ZERO);
        }
        gathered.add(new Waiting(event, gatheredUntil));
    }

    public void add(Alert.Notice notice) {
        notices.add(notice);
    }

    public boolean isFull() {
        return gathered.size() >= MOST_GATHERED;
    }

    /** No more events will come, so none need wait for others. */
    public void hurry() {
        hurried = true;
    }

    /** When {@link #next} will have something, if anything is waiting. It may be in the past. */
    public Optional<Instant> due() {
        if (!planned.isEmpty() || !notices.isEmpty()) {
            return Optional.of(Instant.MIN);
        }
        return Stream.concat(pacer.due().stream(), gathered.stream().map(this::due))
                .min(Comparator.naturalOrder());
    }

    /** The next message, if one is due. Tell it how it went before asking again. */
    public Optional<Post> next(Instant now) {
        List<Event> raised = pacer.take(now);
        if (!raised.isEmpty()) {
            var news = new Alert.News(raised);
            return Optional.of(new Post(news, null, news.lastDetected().plus(flashLife), outcome -> {
                flashes.done(news, outcome, now);
                raised.forEach(settled);
            }));
        }
        if (!notices.isEmpty()) {
            return Optional.of(new Post(notices.remove(), outcome -> {}));
        }
        if (planned.isEmpty()) {
            List<Event> ready = new ArrayList<>();
            gathered.removeIf(waiting -> !due(waiting).isAfter(now) && ready.add(waiting.event));
            planned.addAll(planner.plan(ready, now));
        }
        return Optional.ofNullable(planned.poll());
    }

    private Instant due(Waiting waiting) {
        if (flashes.isEarly(waiting.event)) {
            return Instant.MAX;
        }
        return hurried || isFull() ? Instant.MIN : ObjectUtils.max(waiting.until, nextAnswer(waiting.event));
    }

    // Where messages cannot be edited, each update is a new message, so the updates of many symbols are collected
    // first.
    private Instant nextAnswer(Event event) {
        if (event.kind() != EventKind.MOVES || audience.takesRecords() || !bursts.folds()) {
            return Instant.MIN;
        }
        return moves.continuedBy(event)
                .filter(story -> !story.canRewrite(audience) && !event.outranks(story.sounded()))
                .map(story -> story.postedAt().plus(bursts.window()))
                .orElse(Instant.MIN);
    }
}
