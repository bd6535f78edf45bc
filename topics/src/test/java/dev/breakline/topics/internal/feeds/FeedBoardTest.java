package dev.breakline.topics.internal.feeds;

import static dev.breakline.topics.internal.feeds.FeedBoard.Origin.HISTORY;
import static dev.breakline.topics.internal.feeds.FeedBoard.Origin.LIVE;
import static dev.breakline.topics.internal.feeds.FeedBoard.Origin.MISSED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedStatus;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** Times are minutes. The elder was first started at 100, stopped at 200, and started again at 300. */
class FeedBoardTest {
    private static final Downloads ELDER = Downloads.NONE
            .partOf(List.of("ALL"), at(100))
            .and(period(0, 100, false))
            .and(period(200, 300, true));
    private static final Downloads NEWCOMER =
            Downloads.NONE.partOf(List.of("ALL", "NEW"), at(300)).and(period(0, 300, false));

    private final FeedBoard board = FeedBoard.empty();

    @Test
    void aNewcomersHistoryIsNotItsMarkets() {
        board.put(status("elder", 400, 400, ELDER));
        board.put(status("newcomer", 400, 400, NEWCOMER));

        assertThat(origins("elder")).containsExactly(HISTORY, LIVE, MISSED, LIVE);
        assertThat(origins("newcomer")).containsExactly(HISTORY, HISTORY, HISTORY, LIVE);
        assertThat(origins("ALL")).containsExactly(HISTORY, LIVE, MISSED, LIVE);
        assertThat(origins("unfed")).containsOnly(LIVE);
    }

    @Test
    void aNewMarketsPastIsHistoryThoughAMemberWasWatchedThen() {
        board.put(status("elder", 400, 400, ELDER.partOf(List.of("ALL", "NEW"), at(300))));
        board.put(status("newcomer", 400, 400, NEWCOMER));

        assertThat(origins("NEW")).containsExactly(HISTORY, HISTORY, HISTORY, LIVE);
        assertThat(origins("ALL")).containsExactly(HISTORY, LIVE, MISSED, LIVE);
    }

    @Test
    void aDroppedMemberSpeaksOnlyForItsOwnTime() {
        Downloads watched = Downloads.NONE.partOf(List.of("ALL"), at(100)).and(period(0, 100, false));
        board.put(status("elder", 200, 200, watched).retire());
        board.put(status("newcomer", 400, 400, NEWCOMER));

        assertThat(origins("ALL")).containsExactly(HISTORY, LIVE, HISTORY, LIVE);
    }

    @Test
    void onlyARunningFeedThatHasMissedSomethingIsCatchingUp() {
        Instant now = Micros.toInstant(at(301));
        board.put(status("newcomer", 301, 0, NEWCOMER));
        assertThat(board.isCatchingUp(now)).isFalse();
        assertThat(board.missedUntil("ALL")).isEmpty();

        board.put(status("elder", 301, 200, ELDER));
        assertThat(board.isCatchingUp(now)).isTrue();
        assertThat(board.isCatchingUp(now.plusSeconds(60))).isFalse();
        assertThat(board.missedUntil("ALL")).contains(Micros.toInstant(at(300)));

        board.put(status("elder", 301, 300, ELDER));
        assertThat(board.isCatchingUp(now)).isFalse();
    }

    @Test
    void theDownloadsOfAnEarlierReleaseStayHistory() {
        board.put(read("""
                {"symbol":"elder","feeder":"watch","time":1,"completeThrough":1,"outage":null,"place":null,"retired":false,
                 "history":{"periods":[{"after":0,"until":%d},{"after":%d,"until":%d}],"series":["ALL"]}}
                """.formatted(at(100), at(200), at(300))).orElseThrow());

        assertThat(origins("ALL")).containsExactly(HISTORY, LIVE, HISTORY, LIVE);
    }

    @Test
    void aStatusThatLacksAPartIsPassedOver() {
        for (String rest : List.of("", ",\"history\":null", ",\"history\":{}", ",\"history\":{\"periods\":[null]}")) {
            assertThat(read("{\"symbol\":\"a\",\"feeder\":\"feed\"" + rest + "}"))
                    .isEmpty();
        }
    }

    private List<FeedBoard.Origin> origins(String symbol) {
        return IntStream.of(50, 150, 250, 350)
                .mapToObj(minute -> board.originOf(symbol, Micros.toInstant(at(minute))))
                .toList();
    }

    private static Optional<FeedStatus> read(String json) {
        return FeedTopic.read(new ConsumerRecord<>("t", 0, 0, new byte[0], json.getBytes(StandardCharsets.UTF_8)));
    }

    private static FeedStatus status(String symbol, int time, int completeThrough, Downloads history) {
        return new FeedStatus(symbol, "watch", at(time), at(completeThrough), history, null, null, false);
    }

    private static Downloads.Period period(int after, int until, boolean missed) {
        return new Downloads.Period(at(after), at(until), missed);
    }

    private static long at(int minute) {
        return minute * 60 * Micros.SECOND;
    }
}
