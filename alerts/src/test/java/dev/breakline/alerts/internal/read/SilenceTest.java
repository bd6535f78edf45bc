package dev.breakline.alerts.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.event.Alert.Notice;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.topics.internal.feeds.FeedBoard;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SilenceTest {
    private static final Instant START = Instant.parse("2024-03-04T09:00:00Z");

    private final FeedBoard board = FeedBoard.empty();
    private final FeedOutages outages = new FeedOutages(board, symbol -> !symbol.equals("unwanted"), DisplayZone.UTC);
    private final List<Notice> notices = new ArrayList<>();
    private final List<String> said = new ArrayList<>();

    private Instant heard = START;

    private record Down(int from, int to) {}

    @Test
    void feedsThatFailTogetherGetOneNoticeAndOneWhenBack() {
        watch(Map.of(
                "A",
                new Down(10, 200),
                "B",
                new Down(18, 207),
                "brief",
                new Down(300, 359),
                "unwanted",
                new Down(0, 500)));

        assertThat(said).containsExactly("70 the feeds of A, B are down", "207 the feeds of A, B are back");
        assertThat(notices.get(0).details()).isEqualTo("Since 2024-03-04 09:00:10 UTC: no answer.");
        assertThat(notices.get(1).id()).isEqualTo(notices.get(0).id());
        assertThat(notices).extracting(Notice::resolves).containsExactly(false, true);
    }

    @Test
    void aFeedThatStaysDownDoesNotHideTheReturnOfOthers() {
        watch(Map.of("A", new Down(10, 9_999), "B", new Down(10, 200)));

        assertThat(said)
                .containsExactly(
                        "70 the feeds of A, B are down", "230 the feed of B is back", "230 the feed of A is down");
        assertThat(notices.get(2).id()).isNotEqualTo(notices.get(0).id());
    }

    @Test
    void aFeedThatWasKilledIsDownAndOneThatWasDroppedIsNot() {
        board.put(status("killed", 0, null));
        board.put(status("dropped", 0, null).retire());

        assertThat(outages.look(at(59))).isEmpty();
        assertThat(outages.look(at(60)))
                .singleElement()
                .satisfies(notice -> assertThat(notice.headline() + notice.details())
                        .contains("feed of killed is down", "not running"));
        assertThat(outages.look(at(200_000))).isEmpty();
    }

    @Test
    void eachSilenceOfTheJobIsSaidOnceAndSoIsItsEnd() {
        var silence = new BarSilence(Duration.ofMinutes(2), "fx.bars", DisplayZone.UTC);
        for (int second = 0; second < 900; second++) {
            if (List.of(100, 219, 500).contains(second)) {
                heard = at(second);
            }
            record(second, silence.look(heard, at(second)).stream().toList());
        }

        assertThat(said)
                .containsExactly(
                        "339 no bar on fx.bars for 2m", "500 bars are back on fx.bars", "620 no bar on fx.bars for 2m");
        assertThat(notices.get(1).id())
                .isEqualTo(notices.get(0).id())
                .isNotEqualTo(notices.get(2).id());
    }

    @Test
    void aNightAsleepIsNoSilence() {
        var silence = new BarSilence(Duration.ofMinutes(2), "fx.bars", DisplayZone.UTC);
        silence.look(heard, at(0));
        for (int second = 30_000; second < 30_200; second++) {
            record(second, silence.look(heard, at(second)).stream().toList());
        }

        assertThat(said).containsExactly("30120 no bar on fx.bars for 2m");
    }

    private void watch(Map<String, Down> feeds) {
        for (int second = 0; second < 600; second++) {
            for (Map.Entry<String, Down> feed : feeds.entrySet()) {
                Down down = feed.getValue();
                var outage = new FeedStatus.Outage(Micros.of(at(down.from())), "no answer");
                board.put(status(feed.getKey(), second, second >= down.from() && second < down.to() ? outage : null));
            }
            record(second, outages.look(at(second)));
        }
    }

    private void record(int second, List<Notice> news) {
        notices.addAll(news);
        news.forEach(notice -> said.add(second + " " + notice.headline()));
    }

    private static FeedStatus status(String symbol, int second, FeedStatus.Outage outage) {
        return new FeedStatus(symbol, "feed", Micros.of(at(second)), 0, Downloads.NONE, outage, null, false);
    }

    private static Instant at(int second) {
        return START.plusSeconds(second);
    }
}
