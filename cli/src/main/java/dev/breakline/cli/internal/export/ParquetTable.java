package dev.breakline.cli.internal.export;

import dev.breakline.cli.internal.export.TableShape.Heading;
import dev.breakline.core.internal.common.Micros;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Parquet with Snappy, and times as microseconds in UTC. */
final class ParquetTable implements TableFile {
    /** A row group waits in memory, one for each open table. */
    private static final long ROW_GROUP_BYTES = 16 << 20;

    private final MessageType schema;
    private final ParquetWriter<Group> out;

    ParquetTable(Path file, List<Heading> headings) throws IOException {
        schema = new MessageType(
                "results", headings.stream().map(ParquetTable::column).toList());
        out = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .build();
    }

    @Override
    public void write(@Nullable Object[] cells) throws IOException {
        Group row = new SimpleGroup(schema);
        for (int i = 0; i < cells.length; i++) {
            Object cell = cells[i];
            if (cell instanceof Double number) {
                row.add(i, number.doubleValue());
            } else if (cell instanceof Number number) {
                row.add(i, number.longValue());
            } else if (cell instanceof Instant time) {
                row.add(i, Micros.of(time));
            } else if (cell instanceof Boolean flag) {
                row.add(i, flag.booleanValue());
            } else if (cell != null) {
                row.add(i, cell.toString());
            }
        }
        out.write(row);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static Type column(Heading heading) {
        var column = switch (heading.type().getType()) {
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
            case INT, LONG -> Types.optional(PrimitiveTypeName.INT64);
            case STRING, ENUM -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            default -> throw new IllegalArgumentException("No column holds " + heading);
        };
        if (heading.type().getLogicalType() != null) {
            column.as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS));
        }
        return column.named(heading.name());
    }
}
