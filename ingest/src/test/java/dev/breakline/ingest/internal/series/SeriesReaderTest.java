package dev.breakline.ingest.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.option.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesReaderTest {
    private final StringWriter notes = new StringWriter();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5\n-2\n3e0",
                "value\n1.5\n-2\n3\n\n",
                "Wert\n1,5\n-2\n3,0",
                "My series\nflow\n1.5\n-2\n3",
                ",0\n0,1.5\n1,-2\n2,3",
                "\"\",\"x\"\n\"1\",1.5\n\"2\",-2\n\"3\",3",
                "time,y\n0,1.5\n1,-2\n2,3",
                "1 1.5\n2 -2\n3 3",
                "t,y\n0,1.5\n1,-2\n2,3"
            })
    void readsOneColumnOfValuesAsOneSeries(String file) throws IOException {
        assertThat(series(file)).singleElement().satisfies(series -> {
            assertThat(series.symbol()).isEqualTo("f");
            assertThat(series.values()).containsExactly(1.5, -2, 3);
            assertThat(series.times()).isEmpty();
        });
        assertThat(notes.toString()).isEmpty();
    }

    @Test
    void takesNoValuesForTimes() throws IOException {
        assertThat(series("data\n1990\n1980").get(0).values()).containsExactly(1990, 1980);
        assertThat(series("3000000000.5,1.5\n1000000000.5,2.5\n2000000000.5,3.5"))
                .hasSize(2);
    }

    @Test
    void asksWhetherACommaSplitsOrIsDecimal() {
        assertThatThrownBy(() -> series("1,5\n2,5"))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("--delimiter");
    }

    @Test
    void mentionsHoles() throws IOException {
        assertThat(series("value\nNA\n1\n\n2\nx\n3").get(0).values()).containsExactly(1, 2, 3);
        assertThat(notes.toString()).contains("2 missing values and 1 reject", "line 6");
    }

    @Test
    void putsTheOldestFirstEvenAmongEqualTimes() throws IOException {
        PriceSeries series = series("time,price\n1704067209,5\n1704067203,3\n1704067203,2\n1704067204,4\n1704067200,1")
                .get(0);
        assertThat(series.values()).containsExactly(1, 2, 3, 4, 5);
        assertThat(series.times()).isSorted().hasSize(5);
    }

    @Test
    void readsEveryNumericColumnAsATable() throws IOException {
        NumberTable table = TableReader.read(
                write(",date,y,city,x\n0,2024-01-03,1,Oslo,NA\n1,2024-01-02,0,Rome,2.5"),
                new ReadOptions(),
                new PrintWriter(notes));
        assertThat(table.names()).containsExactly("y", "x");
        assertThat(table.columns()).containsExactly(new double[] {0, 1}, new double[] {2.5, Double.NaN});
        assertThat(table.times()).isSorted().hasSize(2);
        assertThat(notes.toString()).contains("'city'");
    }

    private List<PriceSeries> series(String file) throws IOException {
        return SeriesReader.read(List.of(write(file)), new ReadOptions(), new PrintWriter(notes));
    }

    private Path write(String file) throws IOException {
        return Files.writeString(folder.resolve("f.csv"), file);
    }
}
