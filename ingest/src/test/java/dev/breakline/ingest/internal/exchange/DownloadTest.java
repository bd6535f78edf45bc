package dev.breakline.ingest.internal.exchange;

import static dev.breakline.ingest.internal.exchange.Rig.MINUTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.ingest.internal.exchange.venue.Candle;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.support.LoopbackServer.Reply;
import dev.breakline.ingest.support.StandInVenue;
import dev.breakline.schemas.Tick;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(180)
class DownloadTest {
    private static final String VENUES = "dev.breakline.ingest.internal.exchange.Rig#venues";

    @ParameterizedTest
    @MethodSource(VENUES)
    void givesExactlyWhatTradedBetweenAnyTwoTimes(String name) throws Exception {
        var random = new Random(3);
        try (var rig = new Rig(name)) {
            List<Trade> trades = rig.venue
                    .traded(Duration.ofHours(20), Duration.ofHours(1), Duration.ofSeconds(11))
                    .trades();
            var download = new Download(List.of(rig.listing), rig.clients(), rig.notes::add);
            for (long width : List.of(MINUTE / 2, MINUTE, 45 * MINUTE, 1_440 * MINUTE / 24)) {
                long from = trades.get(0).time() + random.nextLong(600 * MINUTE);
                long to = from + random.nextLong(60 * MINUTE, 540 * MINUTE);
                List<Tick> ticks = new ArrayList<>();
                download.read(rig.listing, BarGrid.of(width), from, to, ticks::add);

                Stream<Candle> wanted = trades.stream()
                        .filter(t -> t.time() >= from && t.time() < to)
                        .map(t -> new Candle(t.time(), t.price(), t.price(), t.price(), t.price(), t.size()));
                assertThat(Rig.bars(ticks, width)).isEqualTo(StandInVenue.bars(wanted, width));
            }
        }
    }

    @Test
    void noCandleStraddlesTheBarsOfAMarketsOwnClock() throws Exception {
        try (var rig = new Rig("binance")) {
            List<Trade> trades = rig.venue
                    .traded(Duration.ofHours(20), Duration.ofHours(2), Duration.ofSeconds(11))
                    .trades();
            BarGrid bars = BarGrid.of(BarWidth.of(60 * MINUTE), ZoneId.of("Asia/Kolkata"), null);
            long from = bars.nextStart(trades.get(0).time());
            List<Tick> ticks = new ArrayList<>();
            new Download(List.of(rig.listing), rig.clients(), rig.notes::add)
                    .read(rig.listing, bars, from, Long.MAX_VALUE, ticks::add);

            Map<Long, Double> closes = new TreeMap<>();
            ticks.forEach(tick -> closes.put(bars.startOf(Micros.of(tick.getTime())), tick.getPrice()));
            Map<Long, Double> wanted = new TreeMap<>();
            trades.stream().filter(t -> t.time() >= from).forEach(t -> wanted.put(bars.startOf(t.time()), t.price()));
            assertThat(closes).hasSizeGreaterThan(15).isEqualTo(wanted);
            assertThat(ticks).hasSizeLessThan(trades.size() / 10);
        }
    }

    @ParameterizedTest
    @MethodSource(VENUES)
    void aWrongProductIsNamed(String name) throws Exception {
        try (var rig = new Rig(name)) {
            var wrong = new Listing(rig.listing.venue(), rig.listing.product() + "X");
            assertThatThrownBy(() -> new Download(List.of(wrong), rig.clients(), rig.notes::add))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining(wrong.product(), wrong.venue().facts().example());
        }
    }

    @Test
    void aDownloadWaitsOutTheFirewall() throws Exception {
        try (var rig = new Rig("binance")) {
            rig.venue.traded(Duration.ofMinutes(30), Duration.ofMinutes(10), Duration.ofSeconds(10));
            var download = new Download(List.of(rig.listing), rig.clients(), rig.notes::add);
            rig.venue.refuseNext(
                    Collections.nCopies(4, new Reply(403, "<html>")).toArray(Reply[]::new));
            List<Tick> ticks = new ArrayList<>();
            long from = Micros.of(Instant.now()) - 60 * MINUTE;
            download.read(rig.listing, BarGrid.of(MINUTE), from, Long.MAX_VALUE, ticks::add);

            assertThat(Rig.bars(ticks, MINUTE)).isEqualTo(rig.venue.candles(MINUTE));
        }
    }

    @Test
    void waitsAsLongAsItIsToldTo() throws Exception {
        try (var rig = new Rig("binance")) {
            rig.venue.traded(Duration.ofHours(1), Duration.ZERO, Duration.ofSeconds(10));
            var download = new Download(List.of(rig.listing), rig.clients(), rig.notes::add);
            rig.venue.refuseNext(new Reply(429, "{}", "Retry-After: 30\r\n"));
            List<Tick> ticks = new ArrayList<>();
            download.read(
                    rig.listing,
                    BarGrid.of(MINUTE),
                    Micros.of(Instant.now()) / MINUTE * MINUTE - 30 * MINUTE,
                    Long.MAX_VALUE,
                    ticks::add);

            List<Long> times = rig.venue.requestTimes();
            assertThat(times.get(2) - times.get(1)).isGreaterThanOrEqualTo(Rig.FAST.millis(30));
            assertThat(Rig.bars(ticks, MINUTE)).hasSizeBetween(30, 31);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            451 | {"code":0} | refuses this region or network; in the United States, add --exchange-url
            403 | <html>     | firewall blocks this address
            200 | <html>     | did not answer in JSON; a proxy
            407 | ''         | set HTTPS_PROXY to http://USER:PASSWORD@HOST:PORT
            302 | ''         | binance answered 302
            200 | [{"a":-4}] | sent '-4' for a trade id
            200 | [{"a":1,"T":9e15}] | for a time near this machine's clock
            200 | [{"a":1,"T":1,"p":"NaN"}] | for a number
            200 | LONG       | longer than the limit
            """)
    void saysWhyItGotNothing(int status, String body, String words) throws Exception {
        try (var rig = new Rig("binance")) {
            var reply = new Reply(status, body.replace("LONG", " ".repeat(VenueClient.LARGEST_REPLY) + "[]"));
            rig.venue.refuseNext(Collections.nCopies(20, reply).toArray(Reply[]::new));
            assertThatThrownBy(() -> new Download(List.of(rig.listing), rig.clients(), rig.notes::add))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining(words);
        }
    }

    @Test
    void goesThroughAProxyAndSaysWhenThereIsNoWay() throws Exception {
        var closed = new Rig("coinbase");
        closed.close();
        assertThatThrownBy(() -> new Download(List.of(closed.listing), closed.clients(), closed.notes::add))
                .hasMessageContaining("cannot reach coinbase", "check the network, and set HTTPS_PROXY");

        // A stand-in takes a whole URL as its target, which is all that a plain proxy needs to do.
        try (var proxy = new Rig("coinbase")) {
            URI nowhere = URI.create(closed.venue.url());
            Venue venue = proxy.listing.venue();
            var through =
                    new VenueClient(venue, new VenueRoute(nowhere, nowhere, URI.create(proxy.venue.url())), Rig.FAST);
            assertThat(ProductTape.newestTrade(proxy.listing, through.patientFor("", 1)))
                    .isEmpty();
            assertThat(proxy.venue.requestTimes()).hasSize(1);

            var blocked =
                    new VenueClient(venue, new VenueRoute(URI.create(proxy.venue.url()), nowhere, nowhere), Rig.FAST);
            assertThatThrownBy(() -> ProductTape.newestTrade(proxy.listing, blocked.patientFor("", 1)))
                    .hasMessageContaining("through the proxy 127.0.0.1");
        }
    }
}
