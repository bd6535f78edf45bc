package dev.breakline.alerts.internal.gather;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.MoveWords;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.BoundedMap;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Move;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;

/**
 * Finds the message that a move belongs to: that of its earlier records, that of the flash that announced it, or that
 * of a wave, which is many symbols going the same way at once.
 */
final class MoveStories {

    private static final int MOST_REMEMBERED = 20_000;
    private static final int MOST_IN_A_WAVE = 1_000;

    /** The detector can hold a sharp bar as a suspect for a few bars, and its move waits as long. */
    private static final int BARS_AFTER_FLASH = 4;

    /**
     * Symbols cross their thresholds at different times. Moves share a wave if they are detected within their span
     * divided by this.
     */
    private static final int PARTS_OF_SPAN = 4;

    private static final Duration AFTERSHOCKS = Duration.ofHours(6);

    private final Bursts bursts;
    private final FlashStories flashes;
    private final Wording.Parts parts;
    private final Map<String, Story.Line> byMove = new BoundedMap<>(MOST_REMEMBERED);
    private final Map<String, Event> lastBySymbol = new BoundedMap<>(MOST_IN_A_WAVE);
    private final Map<String, Event> worstBySymbol = new BoundedMap<>(MOST_REMEMBERED);
    private final Map<Boolean, Wave> wavesByDirection = new HashMap<>();

    private record Wave(Story story, Instant began) {}

    MoveStories(Bursts bursts, FlashStories flashes, Wording.Parts parts) {
        this.bursts = bursts;
        this.flashes = flashes;
        this.parts = parts;
    }

    /** Writes each move into a story, and returns what is new in each. */
    Map<Story, List<Event>> tell(List<Event> moves) {
        Map<Story, List<Event>> news = new LinkedHashMap<>();
        List<Event> inOrder =
                moves.stream().sorted(Comparator.comparing(Event::detectedAt)).toList();
        inOrder.forEach(move -> lastBySymbol.put(move.symbol(), move));
        for (Event move : inOrder) {
            Story.Line line = lineOf(move);
            line.write(move);
            byMove.put(move.id(), line);
            worstBySymbol.merge(
                    move.symbol(),
                    move,
                    (worst, next) -> isRecent(worst, next) && worst.outranks(List.of(next)) ? worst : next);
            news.computeIfAbsent(line.story(), story -> new ArrayList<>()).add(move);
        }
        return news;
    }

    /** The story that a move would be added to, unless that is a flash's or a new one. */
    Optional<Story> continuedBy(Event move) {
        return Optional.ofNullable(byMove.get(move.id()))
                .map(Story.Line::story)
                .or(() -> openWave(move).filter(wave -> isBroad(move)));
    }

    /** A more severe move that its symbol made in the last hours, if there was one. */
    List<Event> worseOfLate(Event move) {
        return Stream.ofNullable(worstBySymbol.get(move.symbol()))
                .filter(worst -> isRecent(worst, move) && worst.outranks(List.of(move)))
                .toList();
    }

    /** Carries a story's moves over to a new one, which can sound. */
    Story reopen(Story old) {
        var story = new Story();
        for (Event event : List.copyOf(old.lines.values())) {
            if (event.kind() == EventKind.MOVES) {
                byMove.put(event.id(), story.begin(event));
            }
        }
        wavesByDirection.replaceAll((up, wave) -> wave.story.equals(old) ? new Wave(story, wave.began) : wave);
        return story;
    }

    private Story.Line lineOf(Event move) {
        Story.Line earlier = byMove.get(move.id());
        Optional<Story.Line> own = flashLine(move)
                .filter(flash -> earlier == null || flash.story().isAsLoudAs(earlier.story()))
                .or(() -> Optional.ofNullable(earlier));
        if (own.isPresent() || !isBroad(move)) {
            return own.orElseGet(() -> new Story().begin(move));
        }
        return openWave(move).orElseGet(() -> startWave(move)).begin(move);
    }

    private Optional<Story.Line> flashLine(Event move) {
        int bars = Math.max(1, ((Move) move.record()).getBars());
        Instant earliest = move.detectedAt().minus(span(move).dividedBy(bars).multipliedBy(BARS_AFTER_FLASH));
        return flashes.lastOf(move.symbol())
                .filter(told -> told.flash().up() == move.up() && !told.line().holdsMove())
                .filter(told -> told.flash().detectedAt().isAfter(earliest))
                .map(FlashStories.Told::line);
    }

    private Story startWave(Event first) {
        var story = new Story();
        company(first).forEach(move -> byMove.put(move.id(), story.begin(move)));
        wavesByDirection.put(first.up(), new Wave(story, first.detectedAt()));
        return story;
    }

    private Optional<Story> openWave(Event move) {
        return Optional.ofNullable(wavesByDirection.get(move.up()))
                .filter(wave -> isNear(wave.began, move))
                .map(Wave::story);
    }

    // Whether many symbols share this move. A market's attribution says so; without one, the symbols that moved alike
    // are counted.
    private boolean isBroad(Event move) {
        return bursts.folds()
                && (parts.of(move.key()) == null ? company(move).size() >= bursts.symbols() : !isItsOwn(move));
    }

    private boolean isItsOwn(Event move) {
        Attribution part = parts.of(move.key());
        return part != null && MoveWords.marketShare((Move) move.record(), part) < 0.5;
    }

    private List<Event> company(Event move) {
        return lastBySymbol.values().stream()
                .filter(other -> other.up() == move.up() && isNear(other.detectedAt(), move) && !isItsOwn(other))
                .toList();
    }

    private boolean isNear(Instant time, Event move) {
        Duration reach = ObjectUtils.max(bursts.window(), span(move).dividedBy(PARTS_OF_SPAN));
        return Duration.between(time, move.detectedAt()).abs().compareTo(reach) <= 0;
    }

    private static boolean isRecent(Event earlier, Event move) {
        return earlier.detectedAt().plus(AFTERSHOCKS).isAfter(move.detectedAt());
    }

    private static Duration span(Event move) {
        return Duration.between(move.time(), move.detectedAt());
    }
}
