package dev.breakline.ingest.internal.table.format;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.table.CellGrid;
import dev.breakline.ingest.internal.table.DecodedGrid;
import dev.breakline.ingest.internal.table.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** A Parquet file, read one row group at a time. Its rows are numbered as lines are, and its lists are left out. */
final class ParquetFile {
    private static final String FORMAT = "the Parquet file";
    private static final long MOST_GROUP_BYTES = 1L << 30;
    private static final String PANDAS_INDEX = "__index_level_";

    private static final Pattern DURATION =
            Pattern.compile("\"field_name\": ?\"([^\"]*)\"[^{}]*\"numpy_type\": ?\"timedelta64\\[(\\w+)]");
    private static final Map<String, ChronoUnit> UNITS =
            Map.of("s", ChronoUnit.SECONDS, "ms", ChronoUnit.MILLIS, "us", ChronoUnit.MICROS, "ns", ChronoUnit.NANOS);

    private final Source source;
    private final Path file;

    ParquetFile(Source source, Path file) {
        this.source = source;
        this.file = file;
    }

    CellGrid grid() throws IOException {
        try (ParquetFileReader reader = open()) {
            List<ColumnDescriptor> columns = reader.getFileMetaData().getSchema().getColumns().stream()
                    .filter(column -> column.getMaxRepetitionLevel() == 0 && !numbersRows(column))
                    .toList();
            if (columns.size() > InputLimits.COLUMNS) {
                throw source.unreadable("it has more than the limit of " + InputLimits.COLUMNS + " columns");
            }
            if (reader.getRowGroups().stream().anyMatch(group -> group.getCompressedSize() > MOST_GROUP_BYTES)) {
                throw source.unreadable("a row group is past the limit of 1 GiB: write it with smaller ones");
            }
            // Pandas stores periods as plain counts, which would be read as the wrong dates.
            if (pandasNotes(reader).contains("\"period[")) {
                throw source.unreadable("it holds pandas' periods: turn them into times with to_timestamp()");
            }
            return new DecodedGrid(
                    source,
                    "Parquet",
                    columns.stream().map(ParquetFile::name).toList(),
                    "",
                    done -> scan(columns, done));
        }
    }

    private void scan(List<ColumnDescriptor> columns, Predicate<Row> done) {
        try (ParquetFileReader reader = open()) {
            long line = 0;
            for (BlockMetaData group : reader.getRowGroups()) {
                List<ParquetColumn> cells =
                        group.getRowCount() == 0 ? List.of() : source.decoded(FORMAT, () -> nextGroup(reader, columns));
                for (long left = group.getRowCount(); left > 0 && !cells.isEmpty(); left--) {
                    if (done.test(Row.of(source.decoded(FORMAT, () -> nextRow(cells)), ++line))) {
                        return;
                    }
                }
            }
        } catch (IOException e) {
            throw source.unreadable(FORMAT + " cannot be closed: " + Causes.firstLine(e));
        }
    }

    private ParquetFileReader open() {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .build();
        return source.decoded(FORMAT, () -> {
            try {
                return ParquetFileReader.open(new LocalInputFile(file), options);
            } catch (RuntimeException e) {
                throw source.unreadable(FORMAT + " is cut short or damaged");
            }
        });
    }

    private static List<ParquetColumn> nextGroup(ParquetFileReader reader, List<ColumnDescriptor> columns)
            throws IOException {
        Map<String, ChronoUnit> durations = new HashMap<>();
        DURATION.matcher(pandasNotes(reader))
                .results()
                .forEach(found -> durations.put(found.group(1), UNITS.get(found.group(2))));
        MessageType schema = reader.getFileMetaData().getSchema();
        var store = new ColumnReadStoreImpl(
                reader.readNextRowGroup(),
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                reader.getFileMetaData().getCreatedBy());
        return columns.stream()
                .map(column -> new ParquetColumn(
                        store.getColumnReader(column),
                        durations.get(column.getPrimitiveType().getName())))
                .toList();
    }

    private static String pandasNotes(ParquetFileReader reader) {
        return reader.getFileMetaData().getKeyValueMetaData().getOrDefault("pandas", "");
    }

    private static List<String> nextRow(List<ParquetColumn> columns) {
        List<String> cells = new ArrayList<>(columns.size());
        columns.forEach(column -> cells.add(column.next()));
        return cells;
    }

    private static boolean numbersRows(ColumnDescriptor column) {
        PrimitiveType type = column.getPrimitiveType();
        return type.getName().startsWith(PANDAS_INDEX)
                && type.getPrimitiveTypeName() == PrimitiveTypeName.INT64
                && !(type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation);
    }

    private static String name(ColumnDescriptor column) {
        String name = column.getPrimitiveType().getName();
        return name.startsWith(PANDAS_INDEX)
                ? ""
                : column.getPath().length == 1 || FieldNames.meaning(column.getPath()[0]) == null
                        ? name
                        : String.join("_", column.getPath());
    }
}
