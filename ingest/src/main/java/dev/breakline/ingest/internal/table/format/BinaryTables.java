package dev.breakline.ingest.internal.table.format;

import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.table.SampledTable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Opens Parquet files and workbooks. */
public final class BinaryTables {
    /** Takes a table, with the name of its sheet if several are read. */
    public interface TableVisitor {
        void visit(SampledTable table, @Nullable String sheet);
    }

    private BinaryTables() {}

    /** Visits the tables of a source, or returns false if it is of neither format. */
    public static boolean forEach(Source source, ReadOptions options, TableVisitor visitor) throws IOException {
        if (source.head().startsWith("PAR1")) {
            source.asFile(file -> visitor.visit(new SampledTable(new ParquetFile(source, file).grid(), options), null));
        } else if (source.isWorkbook()) {
            source.asFile(file -> Workbook.read(source, file, options, visitor));
        } else {
            return false;
        }
        return true;
    }
}
