package dev.breakline.ingest.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads Parquet files and workbooks that pandas wrote. */
class BinaryTablesTest {
    private static final String FRAME = """
            f,2024-01-02T00:00:00Z,1.125,30
            f,2024-01-03T00:00:00Z,2.5,10
            f,2024-01-04T00:00:00Z,3,20
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snappy.parquet",
                "gzip.parquet",
                "zstd.parquet",
                "half.parquet",
                "notes.xlsx",
                "iso.xlsx",
                "mac.xlsx"
            })
    void readsAFrameByItsIndexPackedOrNot(String name) throws IOException {
        assertThat(read(bytes(name)).ticks()).isEqualTo(FRAME);
        try (var gzip = new GZIPOutputStream(Files.newOutputStream(folder.resolve("f.gz")))) {
            gzip.write(bytes(name));
        }
        assertThat(Printed.from(folder.resolve("f.gz")).ticks()).isEqualTo(FRAME);
    }

    @Test
    void takesSymbolsFromColumnsOfTwoLevels() throws IOException {
        assertThat(read(bytes("tuples.parquet")).ticks())
                .isEqualTo("AB,2024-01-02T00:00:00Z,1.125,30\nLOW,2024-01-02T00:00:00Z,2.25,60\n");
    }

    @Test
    void readsZonedTimesDecimalsFloatsAndNulls() throws IOException {
        Printed read = read(bytes("types.parquet"));
        assertThat(read.ticks()).isEqualTo("AB,2024-01-02T00:30:00.000001Z,1.25,0.1\n");
        assertThat(read.notes()).contains("1 missing");
    }

    @ParameterizedTest
    @CsvSource({"int96.parquet, 09:30", "duration.parquet, 00:30"})
    void aZoneMovesALocalTimeButNoInstant(String name, String utc) throws IOException {
        assertThat(read(bytes(name), "--zone", "Asia/Tokyo").ticks()).isEqualTo("f,2024-01-02T" + utc + ":00Z,1.5,0\n");
    }

    @Test
    void takesTheSymbolOfPartsFromTheirFolder() throws IOException {
        for (String part :
                new String[] {"AB.parquet/part-00000.snappy.parquet", "all/symbol=C%2FD/year=2024/0.parquet"}) {
            Files.createDirectories(folder.resolve(part).getParent());
            Files.write(folder.resolve(part), bytes("snappy.parquet"));
        }
        assertThat(Printed.from(folder).ticks()).isEqualTo(FRAME.replace("f,", "AB,") + FRAME.replace("f,", "C/D,"));
    }

    @Test
    void readsTheSheetsThatAreNamed() throws IOException {
        byte[] book = bytes("two.xlsx");
        assertThat(read(book, "--sheet", "cd").ticks()).isEqualTo("f,2024-01-02T09:30:01Z,7.5,0\n");
        assertThat(read(book, "--sheet", "AB,CD").ticks())
                .isEqualTo("AB,2024-01-02T09:30:01Z,1.5,0\nCD,2024-01-02T09:30:01Z,7.5,0\n");
        assertThat(read(book, "--sheet", "EF").notes()).contains("is none of 'AB', 'CD'");
    }

    @ParameterizedTest
    @CsvSource({
        "two.xlsx, give --sheet",
        "brotli.parquet, BROTLI is not snappy",
        "periods.parquet, to_timestamp()",
        "formulas.xlsx, no saved values"
    })
    void refusesWithTheRemedy(String name, String words) throws IOException {
        assertThat(read(bytes(name)).notes()).contains(words);
    }

    @Test
    void refusesAWorkbookThatUnpacksPastTheLimit() throws IOException {
        Path file = folder.resolve("f.xlsx");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            byte[] mebibyte = new byte[1 << 20];
            for (int i = 0; i <= 128; i++) {
                zip.write(mebibyte);
            }
        }
        assertThat(Printed.from(file).notes()).contains("128 MiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy.parquet", "types.parquet", "notes.xlsx"})
    void readsOrRefusesADamagedFileInOneLine(String name) throws IOException {
        byte[] whole = bytes(name);
        assertThat(read(Arrays.copyOf(whole, whole.length - 30)).refused()).isTrue();
        var random = new Random(1);
        for (int round = 0; round < 40; round++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            Printed read = read(damaged);
            assertThat(
                            read.refused()
                                    ? read.notes()
                                    : read.ticks().lines().findFirst().orElseThrow())
                    .hasLineCount(1);
        }
    }

    private Printed read(byte[] file, String... options) throws IOException {
        return Printed.from(Files.write(folder.resolve("f"), file), options);
    }

    private static byte[] bytes(String name) throws IOException {
        try (InputStream stream =
                Objects.requireNonNull(BinaryTablesTest.class.getResourceAsStream("pandas/" + name))) {
            return stream.readAllBytes();
        }
    }
}
