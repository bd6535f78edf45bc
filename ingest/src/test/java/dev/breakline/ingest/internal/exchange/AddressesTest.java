package dev.breakline.ingest.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.internal.exchange.venue.VenueFacts;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only reads names and addresses; nothing here connects. */
class AddressesTest {
    private static final VenueFacts FACTS = Venue.ALL.get(0).facts();

    @Test
    void tellsInstrumentsFromFiles() {
        Origins origins =
                Origins.of(List.of("kraken:SOL/USD", "a.csv", "-", "C:data.csv", "kraken:SOL/USD", "./kraken:x"));
        assertThat(origins.listings()).map(Listing::symbol).containsExactly("kraken:SOL/USD");
        assertThat(origins.files()).map(Path::toString).containsExactly("a.csv", "-", "C:data.csv", "./kraken:x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coinbse:BTC-USD       | there are coinbase, binance, kraken
            coinbase:btc-usd      | as in coinbase:BTC-USD
            coinbase:A-B/../time  | as in coinbase:BTC-USD
            binance:BTC&limit=1   | as in binance:BTCUSDT
            kraken:XBT/USD        | as in kraken:BTC/USD
            kraken:               | as in kraken:BTC/USD
            """)
    void aMisspeltInstrumentGetsAnExample(String argument, String words) {
        assertThatThrownBy(() -> Listing.parse(argument))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(words);
    }

    @Test
    void theWebsocketFollowsTheAddressUnlessItIsGiven() {
        assertThat(VenueRoute.of(FACTS, "https://a.example/", Map.of()).socket())
                .hasToString("wss://a.example");
        assertThat(VenueRoute.of(FACTS, "http://a.example,ws://b.example:1", Map.of())
                        .socket())
                .hasToString("ws://b.example:1");
        for (String wrong : List.of(
                "", "a.example", "ftp://a.example", "http://a.example,http://b.example", "http://a.example:99999")) {
            assertThatThrownBy(() -> VenueRoute.of(FACTS, wrong, Map.of())).isInstanceOf(UsageException.class);
        }
    }

    @Test
    void theProxyComesFromTheUsualVariables() {
        Map<String, String> proxied = Map.of("HTTPS_PROXY", "proxy.example:3128", "no_proxy", "localhost, .b.example");
        assertThat(VenueRoute.of(FACTS, "https://ab.example", proxied).proxy())
                .hasToString("http://proxy.example:3128");
        for (String direct : List.of("https://a.b.example", "https://127.0.0.1:1", "http://ab.example")) {
            assertThat(VenueRoute.of(FACTS, direct, proxied).proxy()).isNull();
        }
        assertThatThrownBy(() -> VenueRoute.of(
                        FACTS, "https://a.example", Map.of("https_proxy", "socks5://me:secret@proxy.example")))
                .isInstanceOf(UsageException.class)
                .hasMessageNotContaining("secret");
    }
}
