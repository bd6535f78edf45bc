package dev.breakline.flink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.flink.Trades.Trade;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With an expiry of 20 days, a savepoint holds the name of a symbol that has been silent for 10, but not for 30. */
class ExpiryIT {
    private static final String OPTIONS = "--bar 1h --expire-after 20d";
    private static final int HOURS = 24 * 30;

    @TempDir
    Path folder;

    @Test
    void dataStreamFreesASilentSymbol() throws Exception {
        assertFreed(BreaklineIT.job(trades(), new Configuration(), OPTIONS.split(" ")));
    }

    @Test
    void sqlFreesASilentSymbol() throws Exception {
        String query = "SELECT * FROM " + BreaklineFunctionIT.CALL.replace("--bar 1h", OPTIONS);
        assertFreed(BreaklineFunctionIT.job(trades(), new Configuration(), query));
    }

    private void assertFreed(UserJob job) throws Exception {
        var saved = new StringBuilder();
        try (Stream<Path> files = Files.list(Path.of(URI.create(job.stopAfter(HOURS, folder))))) {
            for (Path file : files.toList()) {
                saved.append(Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        assertThat(Stream.of("LEAPT", "DEAD", "QUIET", "ALIVE").filter(symbol -> saved.indexOf(symbol) >= 0))
                .containsExactly("QUIET", "ALIVE");
    }

    private static List<Trade> trades() {
        List<Trade> trades = new ArrayList<>();
        // One watermark closes this symbol's only bar and passes its expiry too.
        trades.add(trade("LEAPT", -HOURS));
        trades.add(trade("DEAD", 0));
        for (int hour = 0; hour < 2 * HOURS; hour++) {
            trades.add(trade(hour == 24 * 20 ? "QUIET" : "ALIVE", hour));
        }
        return trades;
    }

    private static Trade trade(String symbol, int hour) {
        return new Trade(symbol, Trades.START.plus(Duration.ofHours(hour)), 100 + Math.sin(hour), 1.0);
    }
}
