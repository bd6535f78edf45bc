package dev.breakline.alerts.internal.gather;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.event.Post;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One message in a chat, with the latest record of each flash or move that it tells of. */
final class Story {

    /** By the id of the flash or move that began each line. */
    final Map<String, Event> lines = new LinkedHashMap<>();

    private Alert.@Nullable News original;
    private Post.@Nullable Receipt receipt;
    private Instant postedAt = Instant.MIN;
    private boolean lost;

    /** Where the next word on one flash or move goes. */
    record Line(Story story, String id) {

        void write(Event event) {
            story.lines.put(id, event);
        }

        boolean holdsMove() {
            return Objects.requireNonNull(story.lines.get(id)).kind() == EventKind.MOVES;
        }
    }

    Line begin(Event event) {
        var line = new Line(this, event.id());
        line.write(event);
        return line;
    }

    void posted(Alert.News news, Post.@Nullable Receipt given, Instant now) {
        original = news;
        receipt = given;
        postedAt = now;
    }

    /** Notes that an update went as a new, silent message. Later edits go to that one. */
    void answered(Post.@Nullable Receipt given, Instant now) {
        receipt = given;
        postedAt = now;
        lost = false;
    }

    /** When people last got a message of it, by the wall clock. */
    Instant postedAt() {
        return postedAt;
    }

    /** The events that people were sent when it sounded; none if it has not. */
    List<Event> sounded() {
        return original == null ? List.of() : original.events();
    }

    /** Whether it last sounded at least as loudly as the other did. */
    boolean isAsLoudAs(Story other) {
        return other.sounded().stream().noneMatch(event -> event.outranks(sounded()));
    }

    boolean canRewrite(Audience audience) {
        return original != null && !lost && audience.canRewrite().test(receipt);
    }

    /** If the service will not rewrite the message, as when someone has deleted it, it is not asked again. */
    Post revision(Consumer<Post.Outcome> whenDone) {
        var revision = new Alert.Revision(Objects.requireNonNull(original), List.copyOf(lines.values()));
        return new Post(revision, receipt, Instant.MAX, outcome -> {
            lost = !outcome.delivered();
            whenDone.accept(outcome);
        });
    }
}
