package dev.breakline.ingest.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TickReaderTest {
    private static final String ONE_TICK = "time,price\n1704067200,1.5\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, '\uFEFFDate;Clôture'", "UTF-16, Date;Clôture", "UTF-16LE, Date;Clôture", "UTF-16BE, Date;Clôture",
        "windows-1252, Date;Clôture", "windows-1251, Дата;Закрытие", "GBK, 日期;收盘价", "Shift_JIS, 日付;終値"
    })
    void findsTheEncoding(Charset encoding, String header) throws IOException {
        Path file = Files.writeString(
                folder.resolve("f.csv"), header + ";x\r2024-01-02;1,5;7\r\n2024-01-03;2,5;8", encoding);
        assertThat(Collected.from(file).ticks).extracting(Tick::price).containsExactly(1.5, 2.5);
    }

    @Test
    void keepsUtf8BesideAStrayByteButAsksAboutAnotherScript() throws IOException {
        Path stray = Files.writeString(
                folder.resolve("a"), "symbol,time,price\n\351t\303\251,1704067200,1", StandardCharsets.ISO_8859_1);
        assertThat(Collected.from(stray).ticks).extracting(Tick::symbol).containsExactly("été");
        Path russian = Files.writeString(
                folder.resolve("b"), "symbol,time,price\nСбер,1704067200,1", Charset.forName("windows-1251"));
        assertThat(Printed.from(russian).notes()).contains("--encoding");
        assertThat(Printed.from(russian, "--encoding", "windows-1251").ticks()).contains("Сбер,");
    }

    @Test
    void readsAFolderOfPackedFiles() throws IOException {
        Files.write(folder.resolve("BRK.B.csv.gz"), gzip(ONE_TICK));
        Files.writeString(folder.resolve("README.txt"), "Prices of 2024");
        Files.writeString(folder.resolve("empty.csv"), "");
        try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("more.zip")))) {
            for (String name : List.of("in/C.csv.gz", "__MACOSX/._C.csv", "D.csv.gz")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(gzip(ONE_TICK));
            }
        }
        assertThat(Collected.from(folder).ticks).extracting(Tick::symbol).containsExactly("BRK.B", "C", "D");
    }

    @Test
    void refusesADownloadThatWasCutShort() throws IOException {
        byte[] whole = gzip(ONE_TICK);
        Path file = Files.write(folder.resolve("f.gz"), Arrays.copyOf(whole, whole.length - 12));
        assertThatThrownBy(() -> Collected.from(file))
                .isInstanceOf(UsageException.class)
                .hasMessageStartingWith("cannot read");
    }

    @Test
    void readsAnAvroContainerUnlessItIsCutShort() throws IOException {
        Schema schema = SchemaBuilder.record("Trade")
                .fields()
                .requiredLong("ts")
                .requiredDouble("px")
                .endRecord();
        var record = new GenericData.Record(schema);
        record.put("ts", 1_704_067_200_000L);
        record.put("px", 1.5);
        Path file = folder.resolve("AB.avro");
        try (var writer = new DataFileWriter<GenericRecord>(new GenericDatumWriter<>()).create(schema, file.toFile())) {
            writer.append(record);
            writer.sync();
            writer.append(record);
        }
        assertThat(Printed.from(file).ticks()).isEqualTo("AB,2024-01-01T00:00:00Z,1.5,0\n".repeat(2));
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 20));
        assertThat(Printed.from(file).refused()).isTrue();
    }

    @Test
    void settlesDayAndDecimalMarkFarDownAFile() throws IOException {
        Path file = Files.write(
                folder.resolve("f.gz"),
                gzip("date;price\n" + "01/02/2024;1.250\n".repeat(100_000) + "13/02/2024;1.250,5\n"));
        Tick first = Collected.from(file).ticks.get(0);
        assertThat(Micros.toInstant(first.time())).isEqualTo("2024-02-01T00:00:00Z");
        assertThat(first.price()).isEqualTo(1250);
    }

    @Test
    void rejectsBadRowsWithTheirLinesAndCountsMissingOnes() throws IOException {
        String good = "A,1704067200,1,1\n".repeat(6);
        Collected read = Collected.from(Files.writeString(
                folder.resolve("f"),
                "symbol,time,price,size\nA,never,1,1\n\nA,1704067200,x,1\nA,1704067200,N/A,1\n" + "A".repeat(257)
                        + ",1704067200,1,1\nA,1704067200,1,y\n" + good + "9".repeat(3 * InputLimits.RECORD_BYTES) + "\n"
                        + good + "A,17040"));
        assertThat(read.rejects)
                .extracting(reject -> reject.getLine() + " " + reject.getReason())
                .containsExactly(
                        "2 BAD_TIME", "4 BAD_PRICE", "6 BAD_SYMBOL", "7 BAD_SIZE", "14 UNDECODABLE", "21 UNDECODABLE");
        assertThat(read.rejects.get(4).getPayload()).hasSize(1024);
        assertThat(read.reports.get(0).missing()).isEqualTo(1);
        assertThat(read.ticks).hasSize(12);
    }

    @Test
    void namesTheLimitThatAFileIsPast() throws IOException {
        Map<String, String> limits = Map.of(
                "x".repeat(InputLimits.RECORD_BYTES + 1),
                "1048576 bytes",
                "1,".repeat(InputLimits.COLUMNS) + "1",
                "16384 columns",
                "{\"a\":".repeat(100) + "1" + "}".repeat(100),
                "64 levels");
        for (Map.Entry<String, String> limit : limits.entrySet()) {
            assertThat(Printed.from(Files.writeString(folder.resolve("f"), limit.getKey()))
                            .notes())
                    .contains(limit.getValue());
        }
    }

    @Test
    void readsAnArrayOnOneLineOfAnyLength() throws IOException {
        String items = String.join(",", Collections.nCopies(30_000, "{\"s\":\"ééé\",\"t\":1704067200,\"p\":1.5}"));
        Collected read = Collected.from(Files.writeString(folder.resolve("f.json"), "[" + items + "]"));
        assertThat(read.ticks).hasSize(30_000).allMatch(tick -> tick.symbol().equals("ééé"));
    }

    @ParameterizedTest
    @CsvSource({
        "2024-01-05 2024-01-08 2024-01-09, true, false",
        "2024-03 2024-02 2024-01, true, true",
        "1704067209 1704067202 1704067202 1704067200, false, true"
    })
    void reportsTheRhythm(String times, boolean bars, boolean newestFirst) throws IOException {
        Path file = Files.writeString(folder.resolve("f"), "time,price\n" + times.replace(" ", ",1\n") + ",1");
        ReadReport report = Collected.from(file).reports.get(0);
        assertThat(List.of(report.holdsBars(), report.newestFirst())).containsExactly(bars, newestFirst);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,price\r\n|1704067200,1\r\n|1704067201,2\r\n",
                "|{\"t\":1704067200,\"p\":1}\n|{\"t\":1704067201,\"p\":2}\n"
            })
    void deliversEachLineOfAPipeAsItComes(String script) throws Exception {
        BlockingQueue<Tick> ticks = new LinkedBlockingQueue<>();
        String[] parts = script.split("\\|", -1);
        var pipe = new PipedOutputStream();
        var source = new Source("pipe", new BufferedInputStream(new PipedInputStream(pipe)), null, true);
        var reading = new FutureTask<>(
                () -> new TickReader(new ReadOptions(), ticks::add, reject -> {}, true).read(source, "pipe"));
        new Thread(reading).start();
        try (pipe) {
            pipe.write(parts[0].getBytes(StandardCharsets.UTF_8));
            for (int price = 1; price < parts.length; price++) {
                pipe.write(parts[price].getBytes(StandardCharsets.UTF_8));
                pipe.flush();
                assertThat(ticks.poll(1, TimeUnit.MINUTES))
                        .extracting(Tick::price)
                        .isEqualTo((double) price);
            }
        }
        assertThat(reading.get().ticks()).isEqualTo(2);
    }

    private static byte[] gzip(String text) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var gzip = new GZIPOutputStream(bytes)) {
            gzip.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }
}
