package dev.breakline.ingest.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.file.RecentTicks.Seen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the examples in reviews.txt are too small to show. */
class ReviewTest {
    private static final long START = 1_704_067_200;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "AB/2024-01.csv, CD/2024-01.csv, AB, CD",
        "AB/export.csv, CD/export.csv, AB export, CD export",
        "2024/AB.csv, 2024/CD.csv, AB, CD",
        "2002.csv, 7203.csv, 2002, 7203"
    })
    void tellsFilesOfTheSameDaysApart(String one, String other, String first, String second) throws IOException {
        write(one, "date,close\n2024-01-02,10\n");
        write(other, "date,close\n2024-01-02,70\n");
        assertThat(Collected.from(folder).ticks).extracting(Tick::symbol).containsExactly(first, second);
    }

    @Test
    void joinsFilesOfOneNameThatOverlap() throws IOException {
        write("early/AB.csv", "date,close\n2024-01-02,10\n2024-01-09,11\n");
        write("late/AB.csv", "date,close\n2024-01-09,11\n2024-01-16,12\n");
        assertThat(Printed.from(folder).ticks().lines()).hasSize(3).allMatch(line -> line.startsWith("AB,"));
    }

    @Test
    void findsASecondInstrumentFarDownASortedFile() throws IOException {
        var text = new StringBuilder("time,fund,close\n");
        for (int row = 0; row < 6000; row++) {
            text.append(START + row % 3000 * 60)
                    .append(row < 3000 ? ",Alpha,1" : ",Beta,7")
                    .append(row % 7)
                    .append('\n');
        }
        write("f.csv", text.toString());
        assertThat(Collected.from(folder).ticks.stream().map(Tick::symbol).distinct())
                .containsExactly("Alpha", "Beta");
    }

    @Test
    void leavesOrdinaryBarsAsTheyAreInEveryOrderWithNoHeader() throws IOException {
        var random = new Random(1);
        for (String order : List.of("ohlc", "lhoc", "ochl", "oclh", "hloc", "chlo")) {
            var text = new StringBuilder();
            int[] closes = new int[50];
            for (int row = 0, open = 10_000; row < closes.length; open = closes[row++]) {
                closes[row] = open + random.nextInt(41) - 20;
                int[] bar = {
                    open,
                    Math.max(open, closes[row]) + random.nextInt(9),
                    Math.min(open, closes[row]) - random.nextInt(9),
                    closes[row]
                };
                text.append(START + 60 * row);
                order.chars().forEach(letter -> text.append(',').append(bar["ohlc".indexOf(letter)]));
                text.append(',').append(random.nextInt(500)).append('\n');
            }
            write("f.csv", text.toString());
            assertThat(Collected.from(folder).ticks.stream()
                            .mapToInt(tick -> (int) tick.price())
                            .toArray())
                    .as(order)
                    .isEqualTo(closes);
        }
    }

    @Test
    void remembersRecentBarsAsAMapDoes() {
        var random = new Random(1);
        var recent = new RecentTicks();
        Map<List<Object>, Double> all = new HashMap<>();
        IntStream.range(0, 100_000).forEach(row -> {
            // These two have one hashCode.
            String symbol = random.nextBoolean() ? "Aa" : "BB";
            long time = row - random.nextInt(3000);
            double price = random.nextInt(2);
            Double before = all.put(List.of(symbol, time), price);
            Seen expected = before == null ? Seen.NEW : before == price ? Seen.REPEAT : Seen.RIVAL;
            assertThat(recent.addBar(Tick.trade(symbol, time, price, 1, "f", Tick.FILE, row)))
                    .isSameAs(expected);
        });
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }
}
