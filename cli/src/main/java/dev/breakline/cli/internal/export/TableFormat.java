package dev.breakline.cli.internal.export;

import dev.breakline.topics.internal.ResultKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** The tables that a replay can write beside its JSON lines. */
public enum TableFormat {
    /** No tables. */
    JSONL,
    CSV,
    PARQUET;

    /** The tables that a replay would write to a folder. */
    public List<Path> files(Path folder) {
        return Stream.concat(
                        Stream.of(ResultKind.values()).flatMap(kind -> shapes(kind.toString(), kind.schema()).stream()),
                        shapes(KnownTable.NAME, KnownTable.ROW).stream())
                .map(shape -> file(folder, shape))
                .toList();
    }

    List<TableShape> shapes(String name, Schema schema) {
        return this == JSONL ? List.of() : TableShape.of(name, schema);
    }

    Path file(Path folder, TableShape shape) {
        return folder.resolve(shape.name() + "." + this);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
