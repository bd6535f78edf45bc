package dev.breakline.cli.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.option.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class StreamedFileTest {
    private static final int ROWS = 40_000;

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
    void disorderAndRowsThatAreBarsAreLeftToTheSort() throws IOException {
        assertThatThrownBy(() -> play(write(row -> row % 30_000), false)).isInstanceOf(StreamedFile.NeedsSorting.class);
        Path minutes = write(row -> 60_000L * row);
        assertThatThrownBy(() -> play(minutes, true)).isInstanceOf(StreamedFile.NeedsSorting.class);
        assertThat(play(minutes, false)).hasSize(ROWS);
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
