package dev.breakline.ingest.internal.exchange;

import static dev.breakline.ingest.internal.exchange.Rig.MINUTE;
import static dev.breakline.ingest.internal.exchange.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.schemas.Tick;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Products that come, go and queue behind one another on one venue. */
@Timeout(180)
class ManyProductsTest {
    private static final Duration STEP = Duration.ofSeconds(7);

    @ParameterizedTest
    @CsvSource({"coinbase,DEF-USD", "binance,DEFUSDT", "kraken,AAPLx/USD"})
    void oneIsAddedDroppedAndAddedAgainAndNoTradeIsLost(String name, String product) throws Exception {
        try (var rig = new Rig(name)) {
            rig.venue.traded(Duration.ofMinutes(40), Duration.ZERO, STEP);
            Listing other = rig.twin(product);
            FeedSettings settings = rig.settings(MINUTE, 100);
            try (var feed = rig.feed(MINUTE, 100)) {
                for (boolean both : List.of(true, false, true)) {
                    rig.venue.trade(5);
                    feed.follow(both ? List.of(rig.listing, other) : List.of(rig.listing), settings);
                    rig.venue.trade(5);
                    until(() -> rig.venue.subscribed().size() == (both ? 2 : 1));
                    rig.awaitAll(both ? other : rig.listing);
                    assertThat(rig.status(other).retired()).isEqualTo(!both);
                }
                rig.awaitAll();
                feed.check();
            }
            assertThat(rig.bars(MINUTE)).isEqualTo(rig.venue.candles(MINUTE));
            assertThat(Rig.bars(rig.ticks(other), MINUTE)).isEqualTo(rig.venue.candles(MINUTE));
            assertThat(rig.status(other).history().periods()).noneMatch(Downloads.Period::missed);
            assertThat(rig.everDown).isFalse();
        }
    }

    @Test
    void aWrongProductChangesNothing() throws Exception {
        try (var rig = new Rig("coinbase")) {
            rig.venue.traded(Duration.ofMinutes(5), Duration.ZERO, STEP);
            var others = List.of(rig.twin("DEF-USD"), new Listing(rig.listing.venue(), "NO-USD"));
            try (var feed = rig.feed(MINUTE, 10)) {
                assertThatThrownBy(() -> feed.follow(others, rig.settings(MINUTE, 10)))
                        .isInstanceOf(UsageException.class)
                        .hasMessageContaining("NO-USD");
                rig.venue.trade(3);
                rig.awaitAll();
            }
            assertThat(rig.recall(Set.of())).containsOnlyKeys(rig.venue.symbol);
            assertThat(rig.status().retired()).isFalse();
        }
    }

    @Test
    void aQueueBehindTheRateLimitIsNoOutage() throws Exception {
        try (var rig = new Rig("kraken");
                var feed = new LiveFeed(rig.clients(), rig, Rig.FAST)) {
            rig.venue.traded(Duration.ofMinutes(30), Duration.ZERO, STEP);
            List<Listing> pairs = IntStream.range(0, 30)
                    .mapToObj(number -> rig.twin("P" + number + "/USD"))
                    .toList();
            feed.follow(pairs, rig.settings(MINUTE, 100));
            pairs.forEach(rig::awaitAll);
            until(() -> feed.progress().isEmpty());

            assertThat(rig.everDown).isFalse();
        }
    }

    @Test
    void aPairStartsWithTwoCalls() throws Exception {
        try (var rig = new Rig("kraken");
                var feed = new LiveFeed(rig.clients(), rig, Pace.REAL)) {
            rig.venue.traded(Duration.ofMinutes(30), Duration.ZERO, STEP);
            feed.follow(List.of(rig.listing), rig.settings(MINUTE, 100));
            rig.awaitAll();

            assertThat(rig.venue.requestTimes()).hasSize(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"coinbase,OLD-USD,delisted", "binance,OLDUSDT,BREAK"})
    void aDelistedProductIsDownUntilItIsBackAndKeepsNoOtherOffTheSocket(String name, String product, String status)
            throws Exception {
        try (var rig = new Rig(name);
                var feed = new LiveFeed(rig.clients(), rig, Rig.FAST)) {
            rig.venue.traded(Duration.ofHours(2), Duration.ofHours(1), STEP);
            Listing old = rig.twin(product);
            rig.venue.setDelisted(product, true);
            feed.follow(List.of(rig.listing, old), rig.settings(MINUTE, 100));
            until(() -> rig.status(old).outage() != null);
            until(() -> rig.venue.subscribed().contains(rig.listing.product()));

            assertThat(rig.notes).anyMatch(note -> note.startsWith(old.symbol()) && note.contains(status));
            assertThat(rig.status().outage()).isNull();
            long told = rig.status(old).time();
            until(() -> rig.status(old).completeThrough() > told);
            assertThat(rig.status(old).outage()).isNotNull();

            rig.venue.setDelisted(product, false);
            do {
                rig.venue.trade(1);
                rig.awaitAll(old);
            } while (!rig.venue.subscribed().contains(product));
            until(() -> rig.status(old).outage() == null);
        }
    }

    @Test
    void anInvalidatedTradeIsNoTick() throws Exception {
        try (var rig = new Rig("binance")) {
            rig.venue.traded(Duration.ofMinutes(2), Duration.ZERO, STEP).tradeInvalid();
            try (var feed = rig.feed(MINUTE, 10)) {
                rig.venue.tradeInvalid();
                rig.venue.trade(2);
                rig.awaitAll();
                feed.check();
            }
            assertThat(rig.ticks().stream().map(Tick::getPrice))
                    .containsExactlyElementsOf(rig.venue.trades().stream()
                            .map(Trade::price)
                            .filter(price -> price > 0)
                            .toList());
        }
    }
}
