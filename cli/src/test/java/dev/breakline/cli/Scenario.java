package dev.breakline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.breakline.cli.internal.demo.SimulatedMarket;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.ResultReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** A simulated market of ten symbols and ten-second bars, and what an undisturbed replay makes of it. */
public final class Scenario {
    public static final int BARS = 600;
    public static final String BAR_OPTION = "--bar=10s";

    /** The scenario is too short for a move to be rare. */
    public static final String MOVES_OPTION = "--move-percent=1";

    public static final Instant START = Instant.parse("2024-03-01T09:00:00Z");

    private static final List<ResultKind> RESULTS = List.of(
            ResultKind.BARS,
            ResultKind.BREAKS,
            ResultKind.SEGMENTS,
            ResultKind.FORECASTS,
            ResultKind.MARKETS,
            ResultKind.ATTRIBUTIONS,
            ResultKind.MOVES,
            ResultKind.SCALES);

    private Scenario() {}

    /** The ticks of some of the bars, in time order. */
    public static List<Tick> ticks(int fromBar, int toBar) {
        var market = new SimulatedMarket(7, Micros.of(START), 10 * Micros.SECOND);
        List<List<Tick>> bars =
                IntStream.range(0, toBar).mapToObj(bar -> market.nextBar()).toList();
        return bars.subList(fromBar, toBar).stream().flatMap(List::stream).toList();
    }

    public static Path csv(Path file, List<Tick> ticks) throws IOException {
        Stream<String> rows = ticks.stream()
                .map(tick -> tick.getSymbol() + "," + tick.getTime() + "," + tick.getPrice() + "," + tick.getSize());
        return Files.write(
                file, Stream.concat(Stream.of("symbol,time,price,size"), rows).toList());
    }

    public static void send(Connection connection, List<Tick> ticks) {
        try (var writer = new RecordWriter(connection)) {
            ticks.forEach(writer::send);
        }
    }

    public static List<SpecificRecord> replay(Path folder, List<Tick> ticks, String... options) throws IOException {
        return results(replayed(folder, ticks, options));
    }

    /** Returns the folder of the results. */
    public static Path replayed(Path folder, List<Tick> ticks, String... options) throws IOException {
        Path out = Files.createTempDirectory(folder, "replay");
        Stream<Object> command = Stream.of("replay", csv(out.resolve("ticks.csv"), ticks), "--out", out, BAR_OPTION);
        Cli done = Cli.run(Stream.concat(command, Stream.of(options)).toArray());
        assertThat(done.status()).as(done.err()).isZero();
        return out;
    }

    /** A replay's results, rejects and flashes apart. */
    public static List<SpecificRecord> results(Path out) throws IOException {
        return results(out, RESULTS);
    }

    public static List<SpecificRecord> results(Path out, List<ResultKind> kinds) throws IOException {
        List<SpecificRecord> results = new ArrayList<>();
        for (ResultKind kind : kinds) {
            Files.readAllLines(out.resolve(kind + ".jsonl"))
                    .forEach(line -> results.add(RecordJson.read(line, kind.type())));
        }
        return results;
    }

    public static List<SpecificRecord> committed(Connection connection, List<ResultKind> kinds)
            throws InterruptedException {
        List<SpecificRecord> results = new ArrayList<>();
        try (var reader = new ResultReader(connection, kinds, true, why -> {
            throw new AssertionError(why);
        })) {
            while (!reader.caughtUp()) {
                results.addAll(reader.poll(Duration.ofMillis(50)));
            }
        }
        return results;
    }

    /** Waits until some symbol's bar of this number is committed. */
    public static void awaitBar(Connection connection, int bar) {
        Instant time = START.plusSeconds(10L * bar);
        await().atMost(Product.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> committed(connection, List.of(ResultKind.BARS)).stream()
                        .anyMatch(found -> ((Bar) found).getTime().equals(time)));
    }

    /** Waits until the topics hold the expected results of the bars before {@code toBar}: none lost, none twice. */
    public static void awaitSame(Connection connection, List<SpecificRecord> expected, int toBar) {
        List<String> wanted = comparable(expected, toBar);
        assertThat(wanted).as("a scenario with breaks").anyMatch(json -> json.contains("\"severity\""));
        await().atMost(Product.PATIENCE).pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
            List<String> got = comparable(committed(connection, RESULTS), toBar);
            assertThat(got.size()).isEqualTo(wanted.size());
            assertThat(got).isEqualTo(wanted);
        });
    }

    public static List<String> comparable(List<SpecificRecord> results, int toBar) {
        Instant end = START.plusSeconds(10L * toBar);
        return results.stream()
                .filter(result -> !madeAt(result).isAfter(end))
                .map(RecordJson::write)
                .sorted()
                .toList();
    }

    public static Instant madeAt(SpecificRecord result) {
        String field = result instanceof Bar || result instanceof MarketBar
                ? "end"
                : result instanceof Forecast ? "madeAt" : "detectedAt";
        return (Instant) result.get(result.getSchema().getField(field).pos());
    }
}
