package example;

import dev.breakline.flink.Breakline;
import dev.breakline.flink.Findings;
import dev.breakline.schemas.RecordJson;
import java.io.File;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.core.fs.Path;
import org.apache.flink.formats.csv.CsvReaderFormat;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.dataformat.csv.CsvSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Prints the breaks in a CSV of ticks. The arguments are the file and the width of a bar. */
public final class DataStreamExample {
    /** Your own type, whatever it is. */
    public record Trade(String symbol, Instant time, double price, double size) {}

    private DataStreamExample() {}

    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment flink = StreamExecutionEnvironment.getExecutionEnvironment(Local.configuration());
        // A file runs as a batch, in which no row is late. An endless source, such as Kafka, goes by its watermarks.
        flink.setRuntimeMode(RuntimeExecutionMode.AUTOMATIC);
        Findings<Trade> found = watch(read(flink, new File(args[0])), args[1]);

        found.breaks().map(RecordJson::write).print();
        found.rejects().map(RecordJson::write).printToErr();
        found.late().printToErr();
        flink.execute("Breaks");
    }

    static Findings<Trade> watch(DataStream<Trade> trades, String bar) {
        return Breakline.of(Trade::symbol, Trade::time, Trade::price)
                .withVolume(Trade::size)
                .withOptions("--bar=" + bar, "--model=none")
                .watch(trades, "breakline");
    }

    static DataStream<Trade> read(StreamExecutionEnvironment flink, File csv) {
        var format = CsvReaderFormat.forSchema(CsvSchema.emptySchema().withHeader(), Types.POJO(Trade.class));
        var file = FileSource.forRecordStreamFormat(format, Path.fromLocalFile(csv))
                .build();
        var watermarks = WatermarkStrategy.<Trade>forBoundedOutOfOrderness(Duration.ofSeconds(1))
                .withTimestampAssigner((trade, none) -> trade.time().toEpochMilli());
        return flink.fromSource(file, watermarks, "trades").uid("trades");
    }
}
