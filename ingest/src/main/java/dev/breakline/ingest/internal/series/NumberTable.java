package dev.breakline.ingest.internal.series;

import java.util.List;

/**
 * The numeric columns of a file, oldest row first.
 *
 * @param names the columns' names
 * @param columns one array for each name, NaN where a value is missing
 * @param times microseconds since the epoch; empty if the file has none
 */
public record NumberTable(List<String> names, List<double[]> columns, long[] times) {
    public int rows() {
        return columns.isEmpty() ? 0 : columns.get(0).length;
    }
}
