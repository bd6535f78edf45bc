package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.Alert.Notice;
import dev.breakline.topics.internal.feeds.FeedBoard;
import dev.breakline.topics.internal.feeds.FeedBoard.DownFeed;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says once that exchanges' feeds are down, and once that they are back. Those that fail together share a notice. */
final class FeedOutages {
    /** A venue's feeds notice one fault, and its end, some seconds apart. */
    private static final Duration TOGETHER = Duration.ofSeconds(30);

    private static final int MOST_NAMED = 5;

    private final FeedBoard board;
    private final Predicate<String> wanted;
    private final ZoneId zone;
    private final List<ToldOutage> told = new ArrayList<>();

    FeedOutages(FeedBoard board, Predicate<String> wanted, ZoneId zone) {
        this.board = board;
        this.wanted = wanted;
        this.zone = zone;
    }

    /** What has become news since the last look. */
    List<Notice> look(Instant now) {
        List<Notice> news = new ArrayList<>();
        List<String> down = symbols(board.down(now, Duration.ZERO));
        for (ToldOutage outage : List.copyOf(told)) {
            List<String> back = outage.symbols.stream()
                    .filter(symbol -> board.isUp(symbol, now))
                    .toList();
            if (back.isEmpty()) {
                outage.allDownAt = now;
            } else if (Collections.disjoint(outage.symbols, down) || now.isAfter(outage.allDownAt.plus(TOGETHER))) {
                // Any that is still down becomes an outage of its own.
                told.remove(outage);
                news.add(outage.silence.end(subject(back) + " back", now));
            }
        }
        if (!untold(now, FeedBoard.NEWS_AFTER).isEmpty()) {
            news.add(tell(untold(now, FeedBoard.NEWS_AFTER.minus(TOGETHER)), now));
        }
        return news;
    }

    private Notice tell(List<DownFeed> feeds, Instant now) {
        List<String> symbols = symbols(feeds);
        Instant since = Collections.min(feeds.stream().map(DownFeed::since).toList());
        // The same after a restart, so that a receiver can drop the repeat.
        var silence = new Silence("feeds-down-" + Integer.toHexString(symbols.hashCode()), since, zone);
        told.add(new ToldOutage(silence, symbols, now));
        String causes = feeds.stream().map(DownFeed::cause).distinct().collect(Collectors.joining("; "));
        return silence.begin(subject(symbols) + " down", causes);
    }

    private List<DownFeed> untold(Instant now, Duration atLeast) {
        return board.down(now, atLeast).stream()
                .filter(feed -> wanted.test(feed.symbol()))
                .filter(feed -> told.stream().noneMatch(outage -> outage.symbols.contains(feed.symbol())))
                .toList();
    }

    private static List<String> symbols(List<DownFeed> feeds) {
        return feeds.stream().map(DownFeed::symbol).toList();
    }

    private static String subject(List<String> symbols) {
        if (symbols.size() == 1) {
            return "the feed of " + symbols.get(0) + " is";
        }
        int unnamed = symbols.size() - MOST_NAMED;
        return symbols.stream()
                .limit(MOST_NAMED)
                .collect(Collectors.joining(
                        ", ", "the feeds of ", (unnamed > 0 ? " and " + unnamed + " more" : "") + " are"));
    }

    private static final class ToldOutage {
        final Silence silence;
        final List<String> symbols;
        Instant allDownAt;

        ToldOutage(Silence silence, List<String> symbols, Instant now) {
            this.silence = silence;
            this.symbols = symbols;
            allDownAt = now;
        }
    }
}
