package dev.breakline.flink.internal;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.functions.TableSemantics;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.types.ColumnList;
import org.apache.flink.types.Row;

/** Finds the symbol, time, price and volume in the rows of the user's table. */
public final class PriceColumns {
    private PriceColumns() {}

    /** Throws a {@link ValidationException} if a column is absent or of the wrong type. */
    public static Accessors<Row> of(TableSemantics table, ColumnList fields) {
        int[] keys = table.partitionByColumns();
        if (keys.length != 1 || !is(table, keys[0], LogicalTypeFamily.CHARACTER_STRING)) {
            throw new ValidationException("PARTITION BY must name one column of text, the symbol");
        }
        List<String> names = fields.getNames();
        if (names.size() < 2 || names.size() > 3) {
            throw new ValidationException("fields must be DESCRIPTOR(time, price) or DESCRIPTOR(time, price, volume)");
        }
        int symbol = keys[0];
        int time = find(table, names.get(0), LogicalTypeFamily.TIMESTAMP);
        int price = find(table, names.get(1), LogicalTypeFamily.NUMERIC);
        int volume = names.size() == 3 ? find(table, names.get(2), LogicalTypeFamily.NUMERIC) : -1;
        return new Accessors<>(
                row -> row.getFieldAs(symbol),
                // Flink's watermarks also take a time without a zone as UTC.
                row -> row.getField(time) instanceof LocalDateTime local
                        ? local.toInstant(ZoneOffset.UTC)
                        : row.<Instant>getFieldAs(time),
                row -> row.getFieldAs(price),
                volume < 0 ? row -> 0 : row -> row.getFieldAs(volume));
    }

    private static int find(TableSemantics table, String name, LogicalTypeFamily family) {
        int column = DataType.getFieldNames(table.dataType()).indexOf(name);
        if (column < 0 || !is(table, column, family)) {
            throw new ValidationException("the table has no " + family + " column named '" + name + "'");
        }
        return column;
    }

    private static boolean is(TableSemantics table, int column, LogicalTypeFamily family) {
        return table.dataType().getChildren().get(column).getLogicalType().is(family);
    }
}
