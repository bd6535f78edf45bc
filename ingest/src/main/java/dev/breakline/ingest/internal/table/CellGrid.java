package dev.breakline.ingest.internal.table;

import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.value.TimeParser;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Rows of cells, whatever file holds them: delimited text, a workbook's sheet, Parquet or JSON. */
public interface CellGrid {
    Source source();

    /** The format in words. */
    String describe();

    /** The rows by which the table is judged, with any titles, header and blank rows. */
    List<Row> firstRows();

    /** Gives the rows from a line on, until {@code done} is true of one. A pipe allows this once. */
    void read(long firstLine, Predicate<Row> done);

    /** As {@link #read}, but leaves the rows unread, and so may see only the start of a pipe. */
    default void search(long firstLine, Predicate<Row> found) {
        read(firstLine, found);
    }

    /** The columns' names where the format keeps them apart from the rows, else null. */
    default @Nullable List<String> names() {
        return null;
    }

    /** The zone that the format's metadata names, else empty. */
    default String zone() {
        return "";
    }

    /** The time format for a spreadsheet's serial day numbers, which count from 1900 or from 1904. */
    default String serialDays() {
        return TimeParser.SERIAL_DAYS;
    }

    default char delimiter() {
        return ',';
    }

    /** Whether a cell came out of a code page that is probably the wrong one. */
    default boolean garbles(String cell, long line) {
        return false;
    }
}
