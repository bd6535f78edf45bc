package dev.breakline.cli.internal.export;

import dev.breakline.topics.internal.ResultKind;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.generic.IndexedRecord;

/** The tables of one kind of result. */
public final class ResultTables implements Closeable {
    private final Map<TableShape, TableFile> files = new LinkedHashMap<>();

    public ResultTables(Path folder, ResultKind kind, TableFormat format) throws IOException {
        this(folder, format.shapes(kind.toString(), kind.schema()), format);
    }

    ResultTables(Path folder, List<TableShape> shapes, TableFormat format) throws IOException {
        for (TableShape shape : shapes) {
            Path file = format.file(folder, shape);
            files.put(
                    shape,
                    format == TableFormat.CSV
                            ? new CsvTable(file, shape.headings())
                            : new ParquetTable(file, shape.headings()));
        }
    }

    public void write(IndexedRecord result) throws IOException {
        for (Map.Entry<TableShape, TableFile> table : files.entrySet()) {
            table.getKey().write(result, table.getValue());
        }
    }

    @Override
    public void close() throws IOException {
        for (TableFile file : files.values()) {
            file.close();
        }
        files.clear();
    }
}
