package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The last moves that were reported, which decide whether another is news. */
final class Stories {
    /** A move is reported again when it has grown to this many times its size. */
    private static final double GROWTH = 1.5;

    /** A leg of a larger move is news of its own when it is this many times as steep, and mostly unreported. */
    private static final double SHARP = 10;

    /** A move of more than this strength is a crisis, in whose wake every ripple would be rare. */
    private static final double CRISIS = 3;

    private static final int MOST = 6;

    /** A move as its last event gave it. {@code start} and {@code end} are the positions of its two closes, and {@code strength} is the greatest that it has had. */
    record Story(long firstReported, int update, int start, int end, double before, double price, double strength) {
        private boolean overlaps(Candidate move) {
            return move.sign() * (price - before) > 0 && end - move.start().position() > 0;
        }

        private double size(Measure measure) {
            return Math.abs(measure.change(before, price));
        }

        private Story persist(SnapshotFields fields) {
            return new Story(
                    fields.of(firstReported),
                    fields.of(update),
                    fields.of(start),
                    fields.of(end),
                    fields.of(before),
                    fields.of(price),
                    fields.of(strength));
        }
    }

    private List<Story> stories = new ArrayList<>();

    /** Returns whether a move has outgrown, or is a new and sharp leg of, each story that it overlaps. */
    boolean isNews(Candidate move, Point now, Measure measure) {
        for (Story story : stories) {
            double size = story.size(measure);
            if (story.overlaps(move) && move.size() < GROWTH * size) {
                double known = move.sign() * measure.change(move.start().close(), story.price);
                boolean sharp = move.size() / move.start().widthTo(now) >= SHARP * size / (story.end - story.start);
                if (move.size() > size || !sharp || 2 * known > move.size()) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Returns the size below which a move of either sign is only the wake of a crisis. It nears the crisis' own size as
     * that grows stronger, and fades over {@code fading} widths.
     */
    double wake(Point now, double fading, Measure measure) {
        double wake = 0;
        for (Story story : stories) {
            if (story.strength > CRISIS) {
                double left = Math.exp((story.end - now.position()) / fading);
                wake = Math.max(wake, story.size(measure) * (1 - CRISIS / story.strength) * left);
            }
        }
        return wake;
    }

    /** Returns whether an event during this move has given the percentage that the settings ask for. */
    boolean gavePercent(Candidate move, MoveSettings settings) {
        return stories.stream()
                .anyMatch(story ->
                        story.overlaps(move) && settings.reachesPercent(move.sign(), story.before, story.price));
    }

    /** Notes a move as the next event of the largest story that it has outgrown, or else as a new story. */
    Story add(Candidate move, Point now, long bar, Measure measure) {
        Comparator<Story> bySize = Comparator.comparingDouble(story -> story.size(measure));
        List<Story> outgrown = stories.stream()
                .filter(story -> story.overlaps(move) && story.size(measure) < move.size())
                .toList();
        Story last = outgrown.isEmpty() ? null : Collections.max(outgrown, bySize);
        stories.removeAll(outgrown);
        if (stories.size() == MOST) {
            stories.remove(Collections.min(stories, bySize));
        }
        var next = new Story(
                last == null ? bar : last.firstReported,
                last == null ? 0 : last.update + 1,
                move.start().position(),
                now.position(),
                move.start().close(),
                now.close(),
                Math.max(move.strength(), last == null ? 0 : last.strength));
        stories.add(next);
        return next;
    }

    /** Forgets the stories that ended more than so many widths ago. */
    void forget(Point now, int widest) {
        while (!stories.isEmpty() && now.position() - stories.get(0).end > widest) {
            stories.remove(0);
        }
    }

    void persist(SnapshotFields fields) {
        stories = fields.ofList(stories, new Story(0, 0, 0, 0, 0, 0, 0), Story::persist);
    }
}
