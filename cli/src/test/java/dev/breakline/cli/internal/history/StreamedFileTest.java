package dev.breakline.cli.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.ingest.internal.option.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class StreamedFileTest {
    private static final int ROWS = 40_000;
    /** More rows than are on trial. */
    private static final int MINUTES = 300_000;

    @TempDir
    Path folder;

    @Test
    void aFileThatIsNearlyInOrderGivesWhatTheSortGives() throws IOException {
        var random = new Random(1);
        Path file = write(row -> row == 5 ? 1_000_000 : row / 3 + random.nextInt(2_000));
        try (var streamed = new StreamedFile(file, new ReadOptions(), true, time -> true, reject -> {});
                var sorted = new TickHistory(
                        folder, time -> true, reject -> {}, new Progress(new PrintWriter(Writer.nullWriter())))) {
            sorted.readFiles(List.of(file), new ReadOptions());
            assertThat(ticks(streamed)).hasSize(ROWS).isEqualTo(ticks(sorted));
            assertThat(streamed.inputs()).isEqualTo(sorted.inputs());
        }
    }

    @Test
    void disorderIsLeftToTheSort() throws IOException {
        assertThatThrownBy(() -> play(write(row -> row % 30_000), false)).isInstanceOf(StreamedFile.NeedsSorting.class);
    }

    @Test
    void aFileOfBarsGivesEachSymbolsWidth() throws IOException {
        Path file = writeBars(row -> row % 5 == 0 ? List.of("A", "B") : List.of("A"));
        try (var streamed = new StreamedFile(file, new ReadOptions(), true, time -> true, reject -> {})) {
            assertThat(streamed.rowWidths())
                    .isEqualTo(Map.of("A", BarWidth.of(60_000_000L), "B", BarWidth.of(300_000_000L)));
            assertThat(ticks(streamed)).hasSize(MINUTES + MINUTES / 5);
            assertThat(streamed.inputs()).hasSize(1);
        }
    }

    @Test
    void singlePricesAtRegularTimesAreBarsToo() throws IOException {
        Path minutes = write(row -> 60_000L * row);
        try (var streamed = new StreamedFile(minutes, new ReadOptions(), true, time -> true, reject -> {})) {
            assertThat(streamed.rowWidths()).isEqualTo(Map.of("A", BarWidth.of(60_000_000L)));
        }
        assertThat(play(minutes, true)).hasSize(ROWS);
        assertThat(play(minutes, false)).hasSize(ROWS);
    }

    @Test
    void widthsThatShowOnlyAfterTheJobHasStartedAreLeftToTheSort() throws IOException {
        Path newcomer = writeBars(row -> row > MINUTES - 100 ? List.of("A", "B") : List.of("A"));
        assertThatThrownBy(() -> play(newcomer, true)).isInstanceOf(StreamedFile.NeedsSorting.class);
        assertThat(play(newcomer, false)).hasSize(MINUTES + 99);

        Path sparseAtFirst =
                writeBars(row -> row == 0 || row == 7 || row > MINUTES - 100 ? List.of("A", "B") : List.of("A"));
        assertThatThrownBy(() -> play(sparseAtFirst, true)).isInstanceOf(StreamedFile.NeedsSorting.class);
    }

    @Test
    void aFaultOfTheFileReachesTheCaller() throws IOException {
        Path page = Files.writeString(folder.resolve("page.csv"), "<html></html>");
        assertThatThrownBy(() -> play(page, true))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("web page");
    }

    private Path write(IntToLongFunction millis) throws IOException {
        Stream<String> rows = IntStream.range(0, ROWS)
                .mapToObj(row -> "A," + (1_700_000_000_000L + millis.applyAsLong(row)) + "," + (100 + row % 7));
        return Files.write(
                folder.resolve("ticks.csv"),
                Stream.concat(Stream.of("symbol,time,price"), rows).toList());
    }

    private Path writeBars(IntFunction<List<String>> symbolsOfMinute) throws IOException {
        Stream<String> rows = IntStream.range(0, MINUTES)
                .boxed()
                .flatMap(minute -> symbolsOfMinute.apply(minute).stream()
                        .map(symbol -> symbol + "," + (1_700_000_040L + 60L * minute) + ",10,12,9,11"));
        return Files.write(
                folder.resolve("bars.csv"),
                Stream.concat(Stream.of("symbol,time,open,high,low,close"), rows)
                        .toList());
    }

    private static List<TimedTick> play(Path file, boolean rowsMayBeBars) throws IOException {
        try (var streamed = new StreamedFile(file, new ReadOptions(), rowsMayBeBars, time -> true, reject -> {})) {
            List<TimedTick> ticks = ticks(streamed);
            assertThat(streamed.inputs()).hasSize(1);
            return ticks;
        }
    }

    private static List<TimedTick> ticks(PastTicks history) throws IOException {
        List<TimedTick> ticks = new ArrayList<>();
        history.ticks().forEachRemaining(ticks::add);
        return ticks;
    }
}
