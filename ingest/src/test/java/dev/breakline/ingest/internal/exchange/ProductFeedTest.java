package dev.breakline.ingest.internal.exchange;

import static dev.breakline.ingest.internal.exchange.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.schemas.Tick;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class ProductFeedTest {
    @Test
    void aQuietProductsBarIsVouchedForWithoutWaitingForItsAudit() throws Exception {
        try (var rig = new Rig("kraken");
                var feed = new ProductFeed(
                        rig.listing,
                        null,
                        rig.settings(Micros.SECOND, 10),
                        Rig.FAST,
                        new NeverAuditing(rig, new Semaphore(1)))) {
            rig.venue.traded(Duration.ofSeconds(10), Duration.ZERO, Duration.ofSeconds(1));
            feed.start();
            rig.awaitAll();
            rig.venue.tradeUnheard(1);
            List<Trade> trades = rig.venue.trades();
            Trade last = trades.get(trades.size() - 1);
            feed.onTrade(last);

            long barEnd = (last.time() / Micros.SECOND + 1) * Micros.SECOND;
            until(() -> feed.status().completeThrough() >= barEnd);
            int calls = rig.venue.requestTimes().size();
            Thread.sleep(1_200);
            assertThat(rig.venue.requestTimes())
                    .as("a bar without trades needs no call")
                    .hasSize(calls);
        }
    }

    @Test
    void anOutageEndsWhenTheVenueAnswersThoughTheDownloadMustWaitItsTurn() throws Exception {
        var turns = new Semaphore(0);
        try (var rig = new Rig("coinbase");
                var feed = new ProductFeed(
                        rig.listing, null, rig.settings(Rig.MINUTE, 10), Rig.FAST, new NeverAuditing(rig, turns))) {
            rig.venue
                    .traded(Duration.ofMinutes(20), Duration.ZERO, Duration.ofSeconds(7))
                    .setDown(true);
            feed.start();
            until(() -> feed.status().outage() != null);
            rig.venue.setDown(false);
            until(turns::hasQueuedThreads);

            assertThat(feed.status().outage()).isNull();
            assertThat(feed.status().downloading()).isTrue();
        }
    }

    private record NeverAuditing(Rig rig, Semaphore downloads) implements ProductFeed.Host {
        @Override
        public Venue.Rest rest(String product, double patienceSeconds) {
            return rig.clients().apply(rig.listing.venue()).patientFor(product, patienceSeconds);
        }

        @Override
        public long auditMillis() {
            return Long.MAX_VALUE;
        }

        @Override
        public void send(Tick tick, FeedPlace place) {
            rig.send(tick, place);
        }

        @Override
        public void report(ProductFeed feed) {}

        @Override
        public void doubtSocket(String product) {}
    }
}
