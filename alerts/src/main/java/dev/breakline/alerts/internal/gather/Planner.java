package dev.breakline.alerts.internal.gather;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.schemas.FlashStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which messages the events that were gathered together become, and which messages they rewrite. */
final class Planner {

    /** An older message has scrolled away in a chat, where nobody would see it change. */
    private static final Duration IN_SIGHT = Duration.ofHours(1);

    private final Bursts bursts;
    private final Audience audience;
    private final FlashStories flashes;
    private final MoveStories moves;
    private final Consumer<Event> settled;
    private final Consumer<Event> again;

    /** An event goes to {@code settled} once it needs nothing more, or to {@code again} if its rewrite was refused. */
    Planner(
            Bursts bursts,
            Audience audience,
            FlashStories flashes,
            MoveStories moves,
            Consumer<Event> settled,
            Consumer<Event> again) {
        this.bursts = bursts;
        this.audience = audience;
        this.flashes = flashes;
        this.moves = moves;
        this.settled = settled;
        this.again = again;
    }

    /** Moves come first, then rewrites, verdicts, breaks and turns. */
    List<Post> plan(List<Event> events, Instant now) {
        List<Post> posts = new ArrayList<>();
        Map<Story, List<Event>> revisions = new LinkedHashMap<>();
        List<Event> standalone = new ArrayList<>();
        List<Event> forStories = new ArrayList<>();
        List<Event> verdicts = new ArrayList<>();
        for (Event event : events) {
            switch (event.kind()) {
                case MOVES -> (audience.takesRecords() ? standalone : forStories).add(event);
                case FLASHES, BREAKS -> verdicts.add(event);
                case TURNS -> standalone.add(event);
            }
        }
        moves.tell(forStories).forEach((story, news) -> tell(story, news, now, posts, revisions));
        verdicts.forEach(event -> conclude(event, standalone, revisions));
        revisions.forEach((story, news) ->
                posts.add(story.revision(outcome -> news.forEach(outcome.delivered() ? settled : again))));
        standalone.stream()
                .collect(Collectors.groupingBy(this::rank, TreeMap::new, Collectors.toList()))
                .forEach((rank, alike) -> bursts.fold(alike)
                        .forEach(burst -> posts.add(post(newsOf(burst, this::flashesOf), burst, receipt -> {}))));
        return posts;
    }

    // An edit makes no sound, so a move that is worse than its story has been is a new message.
    private void tell(Story story, List<Event> news, Instant now, List<Post> posts, Map<Story, List<Event>> revisions) {
        List<Event> sounded = story.sounded();
        boolean inSight = !audience.isChat() || now.isBefore(story.postedAt().plus(IN_SIGHT));
        if (news.stream().anyMatch(move -> move.outranks(sounded))) {
            if (story.canRewrite(audience) && sounded.get(0).kind() == EventKind.FLASHES) {
                revisions.putIfAbsent(story, new ArrayList<>());
            }
            Story louder = moves.reopen(story);
            Alert.News alert = newsOf(
                    List.copyOf(louder.lines.values()),
                    move -> news.contains(move) ? inhibitorsOf(move) : List.of(move));
            posts.add(post(alert, news, receipt -> louder.posted(alert, receipt, now)));
        } else if (story.canRewrite(audience) && inSight) {
            revisions.computeIfAbsent(story, first -> new ArrayList<>()).addAll(news);
        } else {
            posts.add(post(newsOf(news, move -> sounded), news, receipt -> story.answered(receipt, now)));
        }
    }

    // Whoever was just woken for a symbol is watching it, and its aftershocks need not ring.
    private List<Event> inhibitorsOf(Event move) {
        return audience.isChat() ? moves.worseOfLate(move) : List.of();
    }

    private void conclude(Event event, List<Event> standalone, Map<Story, List<Event>> revisions) {
        List<Story> stories = flashes.conclude(event, audience);
        List<Story> rewritable =
                stories.stream().filter(story -> story.canRewrite(audience)).toList();
        boolean alarms = event.kind() == EventKind.BREAKS && audience.hearsBreaks() && event.outranks(flashesOf(event));
        // A chat needs no message for a confirmation, since the break's message says it. It is used only to edit the
        // flash's message, if the break was read first and so could not.
        boolean needless = event.isFlash(FlashStatus.CONFIRMED)
                && !audience.takesRecords()
                && (flashes.breakOf(event) == null || rewritable.isEmpty());
        if (!alarms && (stories.isEmpty() || needless)) {
            settled.accept(event);
            return;
        }
        rewritable.forEach(story -> revisions.putIfAbsent(story, new ArrayList<>()));
        if (!alarms && rewritable.size() == stories.size()) {
            Objects.requireNonNull(revisions.get(stories.get(0))).add(event);
        } else {
            standalone.add(
                    alarms ? event : audience.grade(event, flashesOf(event).get(0)));
        }
    }

    /** Events of one rank may share a message, and the lower rank goes first. */
    private int rank(Event event) {
        return switch (event.kind()) {
            case MOVES -> 0;
            case FLASHES -> event.isFlash(FlashStatus.WITHDRAWN) ? 1 : 2;
            case BREAKS -> flashesOf(event).isEmpty() ? 3 : 4;
            case TURNS -> 5;
        };
    }

    private Post post(Alert alert, List<Event> settles, Consumer<Post.@Nullable Receipt> ifDelivered) {
        return new Post(alert, outcome -> {
            if (outcome.delivered()) {
                ifDelivered.accept(outcome.receipt());
            }
            settles.forEach(settled);
        });
    }

    private static Alert.News newsOf(List<Event> events, Function<Event, List<Event>> earlier) {
        Map<String, List<Event>> byKey = new HashMap<>();
        events.forEach(event -> byKey.put(event.key(), earlier.apply(event)));
        return new Alert.News(events, byKey);
    }

    private List<Event> flashesOf(Event event) {
        return flashes.decidedBy(event).stream().map(FlashStories.Told::flash).toList();
    }
}
