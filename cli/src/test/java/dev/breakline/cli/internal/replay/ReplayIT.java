package dev.breakline.cli.internal.replay;

import static dev.breakline.cli.Scenario.BARS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.cli.Cli;
import dev.breakline.cli.Product;
import dev.breakline.cli.Scenario;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import dev.breakline.schemas.Tick;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayIT {
    @TempDir
    Path folder;

    @Test
    void theOrderOfTheRowsAndTheParallelismChangeNoResult() throws IOException {
        List<Tick> shuffled = new ArrayList<>(Scenario.ticks(0, BARS));
        Collections.shuffle(shuffled, new Random(1));
        assertThat(Scenario.comparable(
                        Scenario.replay(folder, shuffled, Scenario.MOVES_OPTION, "--parallelism=3"), BARS))
                .hasSizeGreaterThan(10 * BARS)
                .anyMatch(json -> json.contains("\"onceInDays\""))
                .isEqualTo(Scenario.comparable(
                        Scenario.replay(folder, Scenario.ticks(0, BARS), Scenario.MOVES_OPTION), BARS));
    }

    @Test
    void theSummaryLeadsWithTheRarestMovesAndNamesOneThatGrewOnce() throws IOException {
        var random = new Random(1);
        var rows = new StringBuilder("symbol,time,price\n");
        double price = 100;
        for (int bar = 0; bar < 400; bar++) {
            price *= bar == 300 ? 0.9 : bar == 320 ? 0.7 : 1 + 0.001 * random.nextGaussian();
            rows.append("A,")
                    .append(Scenario.START.plusSeconds(60L * bar))
                    .append(',')
                    .append(price)
                    .append('\n');
        }

        assertThat(replay(rows.toString()).out())
                .containsPattern("(?s)2 moves .* The rarest:\\R[^\\n]*CRITICAL +A is down 3\\d%[^\\n]*\\R\\d+ break")
                .containsPattern("\\R\\d+ turns? of trend or reversion\\.\\R");
    }

    @Test
    void theSummarySuggestsASplitOnlyWhereTheVolumeFitsOne() throws IOException {
        var random = new Random(1);
        var rows = new StringBuilder("symbol,time,price,size\n");
        for (int bar = 0; bar < 300; bar++) {
            double price = (bar < 250 ? 100 : 50) * (1 + 0.001 * random.nextGaussian());
            String timeAndPrice = Scenario.START.plusSeconds(60L * bar) + "," + price;
            rows.append("SPLIT,").append(timeAndPrice).append(bar < 250 ? ",10\n" : ",20\n");
            rows.append("CRASH,").append(timeAndPrice).append(bar < 250 ? ",10\n" : ",500\n");
        }

        assertThat(replay(rows.toString()).out().lines().filter(line -> line.contains("--splits")))
                .singleElement()
                .asString()
                .contains("SPLIT dropped 50%");
    }

    @Test
    void everyModelForecastsThroughTheJob() throws IOException {
        Path config = Files.writeString(folder.resolve("models.yaml"), """
                group:
                  pair: [SIM.GOLD, SIM.OIL]
                symbols:
                  SIM.AIRLINE: {model: arma}
                  SIM.BANK: {model: ssa}
                  SIM.CHIPS: {model: spars}
                  SIM.COIN: {model: glm}
                  SIM.FX: {model: ar}
                model: none
                """);
        List<Forecast> forecasts = Scenario.replay(folder, Scenario.ticks(0, BARS), "--config=" + config).stream()
                .filter(Forecast.class::isInstance)
                .map(Forecast.class::cast)
                .toList();
        assertThat(forecasts.stream()
                        .map(made -> made.getSymbol() + " " + made.getModel() + " " + made.getTarget())
                        .collect(Collectors.toSet()))
                .containsExactlyInAnyOrder(
                        "SIM.AIRLINE arma close",
                        "SIM.BANK ssa close",
                        "SIM.CHIPS spars close",
                        "SIM.COIN glm volume",
                        "SIM.FX ar close",
                        "SIM.GOLD varma close",
                        "SIM.OIL varma close");
        assertThat(forecasts)
                .flatMap(Forecast::getForecast)
                .allMatch(step -> step.getLow() <= step.getValue() && step.getValue() <= step.getHigh());
    }

    @Test
    void everyRowIsInABarOrInTheRejectsWithItsLine() throws IOException {
        Cli done = replay("""
                symbol,time,price,size
                A,2024-01-01T00:01:00Z,5,1
                A,2024-01-01T00:00:01Z,4,1
                A,2024-01-01T00:00:01Z,NaX,1
                A,2999-01-01T00:00:00Z,9,1
                A,2024-01-01T00:00:01Z,3,1
                A,2024-01-01T00:00:01Z,2,1
                A,2024-01-01T00:00:00Z,1,1
                """);
        assertThat(Files.readAllLines(folder.resolve("out/rejects.jsonl")))
                .map(line -> RecordJson.read(line, Reject.class))
                .extracting(Reject::getReason, Reject::getLine)
                .containsExactly(tuple(RejectReason.BAD_PRICE, 4L), tuple(RejectReason.FUTURE, 5L));
        assertThat(done.out())
                .contains("7 ticks of 1 symbol made 2 bars (1m); 2 rejects")
                .containsPattern("warm-up.*: A\\.");
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
        assertThat(summary.get("neverWarmedUp").get(0).asText()).isEqualTo("A");
        assertThat(folder.resolve("out").toFile().list())
                .filteredOn(name -> !name.equals("breakline.log"))
                .containsExactlyInAnyOrder(
                        "bars.jsonl",
                        "breaks.jsonl",
                        "segments.jsonl",
                        "forecasts.jsonl",
                        "rejects.jsonl",
                        "flashes.jsonl",
                        "markets.jsonl",
                        "attributions.jsonl",
                        "moves.jsonl",
                        "turns.jsonl",
                        "scales.jsonl",
                        "summary.json",
                        "report.html");
    }

    @Test
    void inANewestFirstFileTheHigherOfTwoEqualTimesIsTheLaterTick() throws IOException {
        replay("""
                symbol,time,price,size
                A,2024-01-01T00:00:07.5Z,4,1
                A,2024-01-01T00:00:07.5Z,3,1
                A,2024-01-01T00:00:02.1Z,2,1
                A,2024-01-01T00:00:01.3Z,1,1
                A,2024-01-01T00:00:01.3Z,0,1
                """);
        assertThat(bars()).extracting(Bar::getOpen, Bar::getClose).containsExactly(tuple(0.0, 4.0));
    }

    @Test
    void withoutABarWidthEachRowOfAFileOfBarsIsOneBar() throws IOException {
        replay("""
                time,open,high,low,close,volume
                2024-03-28T22:00:00Z,1,4,0.5,2,10
                2024-03-29T22:00:00Z,2,5,1.5,3,20
                2024-03-30T22:00:00Z,3,6,2.5,4,30
                2024-03-31T21:00:00Z,4,7,3.5,5,40
                2024-04-01T21:00:00Z,5,8,4.5,6,50
                """);
        assertThat(bars()).extracting(Bar::getHigh).containsExactly(4.0, 5.0, 6.0, 7.0, 8.0);
        assertThat(bars().get(3))
                .extracting(Bar::getTime, Bar::getEnd, Bar::getOpen, Bar::getVolume)
                .containsExactly(
                        Instant.parse("2024-03-31T21:00:00Z"), Instant.parse("2024-04-01T21:00:00Z"), 4.0, 40.0);
    }

    @Test
    void eachSymbolKeepsItsOwnSessionAndWhatLiesOutsideIsCounted() throws IOException {
        Path config = Files.writeString(folder.resolve("clocks.yaml"), """
                bar: 1d
                symbols:
                  "*.AX": {bar-zone: Australia/Sydney, session: 10:00-16:00}
                """);
        Cli done = replay("""
                symbol,time,price
                B.AX,2024-01-08T22:59:00Z,9
                B.AX,2024-01-08T23:00:00Z,1
                B.AX,2024-01-09T04:59:00Z,2
                B.AX,2024-01-09T05:00:00Z,9
                COIN,2024-01-09T05:00:00Z,3
                """, "--config=" + config, "--parallelism=2");
        assertThat(bars())
                .map(bar -> bar.getTime() + " " + bar.getEnd() + " " + bar.getHigh())
                .containsExactlyInAnyOrder(
                        "2024-01-08T23:00:00Z 2024-01-09T05:00:00Z 2.0",
                        "2024-01-09T00:00:00Z 2024-01-10T00:00:00Z 3.0");
        assertThat(done.out()).contains("5 ticks of 2 symbols", "0 rejects", "outside the session: 2 ticks");
    }

    @Test
    void whatWasKnownAtEachBarOwesNothingToLaterBars() throws IOException {
        List<String> rows = IntStream.range(0, 400)
                .mapToObj(bar -> (1_700_000_040 + 60 * bar) + "," + (500 - Math.abs(bar - 200) + Math.sin(bar * bar)))
                .toList();
        Path table = folder.resolve("out/known.csv");
        replay("time,price\n" + String.join("\n", rows.subList(0, 203)), "--out-format=csv");
        List<String> early = Files.readAllLines(table);
        replay("time,price\n" + String.join("\n", rows), "--out-format=csv");
        List<String> whole = Files.readAllLines(table);

        assertThat(early).hasSize(204).isEqualTo(whole.subList(0, 204));
        assertThat(whole.get(0))
                .isEqualTo("symbol,time,end,close,slope,slopePercent,strength,segmentStart,turn,turnTime,turnPrice");
        assertThat(whole.get(1)).endsWith(",,,,,,,");
        assertThat(Double.parseDouble(whole.get(203).split(",", -1)[4])).isBetween(0.8, 1.2);
        String[] last = whole.get(400).split(",", -1);
        assertThat(Double.parseDouble(last[4])).isBetween(-1.2, -0.8);
        assertThat(Double.parseDouble(last[5])).isBetween(-0.4, -0.2);
        assertThat(last[8]).isEqualTo("DOWN");
        assertThat(Double.parseDouble(last[10])).isBetween(499.0, 501.0);
    }

    @Test
    void aTableOfResultsNeverReplacesAnInput() throws IOException {
        replay("time,price\n2024-01-01T00:00:00Z,1\n", "--out-format=csv");
        Path table = folder.resolve("out/bars.csv");
        Cli refused = Cli.run("replay", table, "--out", table.getParent(), "--out-format=csv");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("bars.csv is an input");
    }

    @Test
    void aLargeFileWhoseLastRowIsItsEarliestIsPlayedAgainFromTheStart() throws IOException {
        var csv = new StringBuilder("symbol,time,price\nA,1700000000000,oops\n");
        for (long row = 1; row <= 300_000; row++) {
            csv.append("A,").append(1_700_000_000_000L + 7 * row).append(",5\n");
        }
        assertThat(replay(csv.toString()).out()).contains("300,001 ticks of 1 symbol made 36 bars (1m); 1 reject");
        Cli again = replay(csv + "A,1700000000000,4\n", "--out-format=parquet");
        assertThat(again.out()).containsOnlyOnce("300,002 ticks of 1 symbol made 36 bars (1m); 1 reject");
        assertThat(bars()).hasSize(36).first().extracting(Bar::getOpen).isEqualTo(4.0);
    }

    @Test
    void aFailedReplayLeavesEarlierResultsWhole() throws IOException {
        replay("time,price\n2024-01-01T00:00:00Z,1\n");
        Cli failed = Cli.run("replay", folder.resolve("absent.csv"), "--out", folder.resolve("out"));
        assertThat(failed.status()).isEqualTo(2);
        assertThat(failed.err()).hasLineCount(1).contains("absent.csv");
        assertThat(bars()).hasSize(1);
    }

    @Test
    void aHeapThatIsTooSmallIsExplained() throws Exception {
        Stream<String> rows = IntStream.range(0, 300_000)
                .mapToObj(i -> "S" + i / 2 + "," + (1_700_000_000 + i / 1_000 + i % 2 * 120) + ",1");
        Path file = Files.write(
                folder.resolve("many.csv"),
                Stream.concat(Stream.of("symbol,time,price"), rows).toList());
        try (var replay = new Product(
                folder, List.of("-Xmx64m"), Map.of(), "replay", file, "--bar=1m", "--out", folder.resolve("out"))) {
            replay.awaitOutput("JAVA_OPTS=-Xmx1g, or replay fewer symbols");
            assertThat(replay.output()).containsPattern("of memory: the open bars and models of .*symbols");
        }
    }

    @Test
    void aRatioOverZeroIsCountedAndANameThatIsASymbolIsRefused() throws IOException {
        String csv = """
                symbol,time,price
                A,2024-03-01T09:00:00Z,6
                B,2024-03-01T09:00:00Z,0
                A,2024-03-01T09:01:00Z,6
                B,2024-03-01T09:01:00Z,2
                """;
        Cli done = replay(csv, "--bar=1m", "--ratio=AB=A,B", "--spread=AC=A,C");
        assertThat(done.out()).contains("4 ticks of 3 symbols made 5 bars", "1 BAD_PRICE");
        assertThat(done.err()).contains("no bars of the spread AC");
        Cli refused = Cli.run("replay", folder.resolve("in.csv"), "--out", folder.resolve("out"), "--market=A=*");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("give the market A another name");
    }

    @Test
    void theDemoPrintsBreaksOfASimulatedMarketAndServesTheMonitor() throws Exception {
        try (var demo = Product.start(folder, "demo")) {
            demo.awaitOutput("CRITICAL");
            demo.awaitOutput("; 8 of 8 fell");
            demo.awaitOutput(" while SIM.TECH ");
            assertThat(demo.stop()).isZero();
            assertThat(demo.output()).contains("simulated", "The monitor is at http://127.0.0.1:", "SIM.");
        }
    }

    private Cli replay(String csv, String... options) throws IOException {
        List<Object> words = new ArrayList<>(
                List.of("replay", Files.writeString(folder.resolve("in.csv"), csv), "--out", folder.resolve("out")));
        words.addAll(List.of(options));
        Cli done = Cli.run(words.toArray());
        assertThat(done.status()).as(done.err()).isZero();
        return done;
    }

    private List<Bar> bars() throws IOException {
        return Files.readAllLines(folder.resolve("out/bars.jsonl")).stream()
                .map(line -> RecordJson.read(line, Bar.class))
                .toList();
    }
}
