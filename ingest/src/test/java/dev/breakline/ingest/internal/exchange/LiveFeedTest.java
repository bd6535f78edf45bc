package dev.breakline.ingest.internal.exchange;

import static dev.breakline.ingest.internal.exchange.Rig.MINUTE;
import static dev.breakline.ingest.internal.exchange.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.ingest.internal.exchange.venue.Candle;
import dev.breakline.ingest.support.LoopbackServer;
import dev.breakline.ingest.support.StandInVenue;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens, the bars of what was sent must be the bars of what was traded. */
@Timeout(180)
class LiveFeedTest {
    private static final String VENUES = "dev.breakline.ingest.internal.exchange.Rig#venues";
    private static final Duration STEP = Duration.ofSeconds(7);

    @ParameterizedTest
    @MethodSource(VENUES)
    void candlesJoinTradesExactlyAtAnyBarWidth(String name) throws Exception {
        for (long width : List.of(MINUTE / 6, MINUTE, 7 * MINUTE, 120 * MINUTE)) {
            try (var rig = new Rig(name)) {
                rig.venue.traded(Duration.ofHours(7), Duration.ofHours(2), STEP);
                rig.venue.traded(Duration.ofHours(1), Duration.ZERO, STEP);
                try (var feed = rig.feed(width, (int) (240 * MINUTE / width))) {
                    rig.venue.trade(20);
                    rig.awaitAll();
                    feed.check();
                }
                List<Candle> bars = rig.bars(width);
                assertThat(rig.venue.candles(width)).endsWith(bars.toArray(Candle[]::new));
                // The live trades may open one more bar.
                assertThat(bars.get(bars.size() - 1).time() - bars.get(0).time())
                        .isBetween(230 * MINUTE, 240 * MINUTE + width);
                assertThat(rig.status().history().until())
                        .isGreaterThan(bars.get(bars.size() - 3).time());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(VENUES)
    void losesAndDoublesNoTradeThroughAnyFault(String name) throws Exception {
        try (var rig = new Rig(name)) {
            StandInVenue venue = rig.venue.traded(Duration.ofMinutes(20), Duration.ZERO, STEP);
            List<Runnable> faults = List.of(
                    () -> venue.tradeUnheard(3),
                    venue::repeatLastMessage,
                    venue::freeze,
                    () -> venue.skipIds(2),
                    () -> venue.skipIds(5_000),
                    () -> venue.say("{\"type\":\"match\",\"channel\":\"trade\",\"data\":[{}]}"),
                    () -> venue.say("x".repeat(VenueClient.LARGEST_REPLY + 1)),
                    () -> {
                        venue.refuseNext(venue.tooManyRequests(), new LoopbackServer.Reply(200, "<html>"));
                        venue.tradeUnheard(1);
                    });
            try (var feed = rig.feed(MINUTE, 100)) {
                for (Runnable fault : faults) {
                    until(venue::hasSoundSocket);
                    fault.run();
                    Thread.sleep(2); // what follows a hole in the ids is found by its time
                    venue.trade(5);
                    rig.awaitAll();
                }
                venue.tradeUnheard(1);
                rig.awaitAll();
                feed.check();
            }
            assertThat(rig.bars(MINUTE)).isEqualTo(venue.candles(MINUTE));
        }
    }

    @ParameterizedTest
    @MethodSource(VENUES)
    void vouchesForNothingInAnOutageAndRepairsIt(String name) throws Exception {
        try (var rig = new Rig(name)) {
            StandInVenue venue = rig.venue.traded(Duration.ofMinutes(30), Duration.ZERO, STEP);
            try (var feed = rig.feed(MINUTE, 100)) {
                rig.awaitAll();
                until(() -> rig.status().outage() == null);
                venue.setDown(true);
                until(() -> rig.status().outage() != null);
                long wentDown = Micros.of(Instant.now());
                for (int burst = 0; burst < 25; burst++) {
                    venue.trade(100);
                    Thread.sleep(2);
                }
                until(() -> rig.status().time() > wentDown + 300 * Micros.MILLISECOND);
                assertThat(rig.status().completeThrough()).isLessThan(wentDown);
                assertThat(rig.notes).anyMatch(note -> note.contains("answered 503"));

                venue.setDown(false);
                rig.awaitAll();
                long lastTrade = venue.trades().get(venue.trades().size() - 1).time();
                until(() -> rig.status().outage() == null && rig.status().completeThrough() > lastTrade);
                assertThat(rig.status().history().until())
                        .as("a repair is no history")
                        .isLessThan(wentDown);
                feed.check();
            }
            assertThat(rig.bars(MINUTE)).isEqualTo(venue.candles(MINUTE));
        }
    }

    @ParameterizedTest
    @MethodSource(VENUES)
    void resumesExactlyWhereverItWasKilled(String name) throws Exception {
        var random = new Random(7);
        try (var rig = new Rig(name)) {
            rig.venue.traded(Duration.ofHours(5), Duration.ZERO, STEP);
            for (int run = 0; run < 6; run++) {
                try (var feed = rig.feed(30 * MINUTE, 100)) {
                    rig.venue.trade(3);
                    rig.awaitAll();
                    feed.check();
                }
                assertThat(rig.bars(30 * MINUTE)).isEqualTo(rig.venue.candles(30 * MINUTE));
                rig.crashAfter(1 + random.nextInt(run % 2 == 0 ? rig.ticks().size() : 12));
            }
        }
    }

    @ParameterizedTest
    @MethodSource(VENUES)
    void candlesFillANightAndTradesWhatTheyDoNotReach(String name) throws Exception {
        try (var rig = new Rig(name)) {
            rig.venue.traded(Duration.ofHours(15), Duration.ofHours(14), STEP);
            try (var feed = rig.feed(MINUTE, 10)) {
                rig.awaitAll();
                feed.check();
            }
            long first = rig.bars(MINUTE).get(0).time();
            rig.crashAfter(rig.ticks().size());
            rig.venue.traded(Duration.ofHours(14).minus(STEP), Duration.ZERO, STEP);
            try (var feed = rig.feed(MINUTE, 10)) {
                rig.awaitAll();
                feed.check();
            }
            assertThat(rig.venue.candles(MINUTE))
                    .filteredOn(bar -> bar.time() >= first)
                    .isEqualTo(rig.bars(MINUTE));
            assertThat(rig.ticks()).filteredOn(tick -> tick.getOpen() != null).hasSizeGreaterThan(700);
            assertThat(rig.status().history().until()).isGreaterThan(Micros.of(Instant.now()) - 5 * MINUTE);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAbsenceIsMissedUnlessTheInstrumentHadBeenDropped(boolean dropped) throws Exception {
        try (var rig = new Rig("coinbase")) {
            String symbol = rig.venue.traded(Duration.ofHours(2), Duration.ZERO, STEP).symbol;
            long left = Micros.of(Instant.now()) - 60 * MINUTE;
            var first = new Downloads.Period(0, left - 30 * MINUTE, false);
            rig.report(List.of(new FeedStatus(
                    symbol, "test", left, left, Downloads.NONE.and(first), null, FeedPlace.before(left), dropped)));
            try (var feed = rig.feed(MINUTE, 10)) {
                rig.awaitAll();
                until(() -> !rig.status().downloading());
                feed.check();
            }

            Downloads history = rig.status().history();
            assertThat(history.periods()).containsExactly(first, new Downloads.Period(left, history.until(), !dropped));
            assertThat(history.until()).isGreaterThan(left + 59 * MINUTE);
        }
    }

    @Test
    void aHistoryOfTooManyTradesIsCutAtAWholeBar() throws Exception {
        try (var rig = new Rig("kraken")) {
            rig.venue.traded(Duration.ofHours(2), Duration.ZERO, Duration.ofMillis(250));
            try (var feed = rig.feed(MINUTE / 6, 700)) {
                rig.awaitAll();
                feed.check();
            }
            assertThat(rig.ticks()).hasSizeBetween(17_000, 19_000);
            assertThat(rig.venue.candles(MINUTE / 6))
                    .endsWith(rig.bars(MINUTE / 6).toArray(Candle[]::new));
            assertThat(rig.notes).anyMatch(note -> note.contains("is left out"));
        }
    }

    @Test
    void aSocketThatAnswersPingsButLeavesTradesOutIsReplaced() throws Exception {
        try (var rig = new Rig("binance")) {
            rig.venue.traded(Duration.ofMinutes(5), Duration.ZERO, STEP);
            try (var feed = rig.feed(MINUTE, 10)) {
                until(rig.venue::hasSoundSocket);
                rig.venue.forgetSubscriptions();
                while (!rig.venue.hasSoundSocket()) {
                    rig.venue.trade(1);
                    rig.awaitAll();
                }
                feed.check();
            }
            assertThat(rig.bars(MINUTE)).isEqualTo(rig.venue.candles(MINUTE));
        }
    }

    @Test
    void anAbsurdIdHoldsNothingUp() throws Exception {
        try (var rig = new Rig("coinbase")) {
            rig.venue.traded(Duration.ofMinutes(5), Duration.ZERO, STEP);
            try (var feed = rig.feed(MINUTE, 10)) {
                until(rig.venue::hasSoundSocket);
                rig.venue.say("""
                        {"type":"match","product_id":"ABC-USD","trade_id":9000000000000,"time":"%s","price":"1","size":"1"}
                        """.formatted(Instant.now()));
                rig.venue.trade(5);
                rig.awaitAll();
                feed.check();
            }
            assertThat(rig.bars(MINUTE)).isEqualTo(rig.venue.candles(MINUTE));
        }
    }

    @Test
    void aVenueThatIsAwayStopsOnlyAFirstStart() throws Exception {
        try (var rig = new Rig("coinbase")) {
            rig.venue.traded(Duration.ofMinutes(5), Duration.ZERO, STEP).setDown(true);
            assertThatThrownBy(() -> rig.feed(MINUTE, 10))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining("503");

            rig.report(List.of(
                    new FeedStatus(rig.venue.symbol, "test", 0, 0, Downloads.NONE, null, null, false),
                    new FeedStatus("dropped", "test", 0, 0, Downloads.NONE, null, null, false),
                    new FeedStatus("another's", "other", 0, 0, Downloads.NONE, null, null, false)));
            try (var feed = rig.feed(MINUTE, 10)) {
                feed.retireOthers("test");
                rig.venue.setDown(false);
                rig.awaitAll();
            }
            assertThat(rig.recall(Set.of()).values())
                    .filteredOn(FeedStatus::retired)
                    .map(FeedStatus::symbol)
                    .containsExactly("dropped");
        }
    }
}
