package dev.breakline.alerts.internal.route;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.read.Facts;
import dev.breakline.alerts.internal.read.LiveFacts;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.internal.words.message.EventWords;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.topics.internal.ResultDecoder;
import dev.breakline.topics.internal.TopicFollower;
import dev.breakline.topics.internal.feeds.FeedBoard;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.Help.Ansi;

/** Prints each event as a line, unless it was found in a new instrument's history. Moves come first, and stand out. */
public final class Terminal implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Facts facts;
    private final Wording wording;
    private final PrintWriter out;
    private final TopicFollower follower;

    /** It begins with the next event. */
    public Terminal(LiveFacts live, ZoneId zone, PrintWriter out, Problems problems) {
        this.out = out;
        facts = live.facts();
        wording = facts.wording(zone);
        var decoder = new ResultDecoder(
                live.connection(),
                Stream.of(EventKind.values()).map(EventKind::result).toList());
        Map<String, Long> backlog = decoder.topics().stream().collect(Collectors.toMap(topic -> topic, topic -> 0L));
        follower = new TopicFollower(
                live.connection(),
                new TopicFollower.Subscription("events", backlog),
                messages -> print(decoder.decode(messages, unreadable -> {})),
                problems);
    }

    /** Waits until it will miss no event from now on, and can tell history from news. */
    public void awaitStart() throws InterruptedException {
        facts.feeds().catchUp(PATIENCE);
        follower.catchUp(PATIENCE);
    }

    @Override
    public void close() {
        follower.close();
    }

    // A confirmation gets no line, since its break has one.
    private void print(List<SpecificRecord> records) {
        records.stream()
                .map(Event::of)
                .filter(event -> !event.isFlash(FlashStatus.CONFIRMED))
                .filter(event -> facts.originOf(event) != FeedBoard.Origin.HISTORY)
                .sorted(Comparator.comparing((Event event) -> event.kind() != EventKind.MOVES)
                        .thenComparing(Event::detectedAt))
                .forEach(event -> {
                    String line = EventWords.line(event, wording);
                    boolean bold = event.kind() == EventKind.MOVES && Ansi.AUTO.enabled();
                    out.println(bold ? Ansi.Style.bold.on() + line + Ansi.Style.reset.on() : line);
                });
    }
}
