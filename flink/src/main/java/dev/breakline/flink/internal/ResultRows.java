package dev.breakline.flink.internal;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** Results as rows of SQL: a column for each type of record, with its schema's fields. All but one are null. */
public final class ResultRows {
    private static final List<Schema> COLUMNS = List.of(
            Break.getClassSchema(),
            Move.getClassSchema(),
            Turn.getClassSchema(),
            Segment.getClassSchema(),
            Forecast.getClassSchema(),
            Reject.getClassSchema());

    private ResultRows() {}

    public static DataType type() {
        return DataTypes.ROW(COLUMNS.stream()
                .map(schema -> DataTypes.FIELD(schema.getName().toLowerCase(Locale.ROOT), typeOf(schema)))
                .toList());
    }

    /** Empty for a record that has no column. */
    static Optional<Row> of(SpecificRecord result) {
        int column = COLUMNS.indexOf(result.getSchema());
        if (column < 0) {
            return Optional.empty();
        }
        var row = new Row(COLUMNS.size());
        row.setField(column, valueOf(result));
        return Optional.of(row);
    }

    private static DataType typeOf(Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                DataTypes.ROW(schema.getFields().stream()
                        .map(field -> DataTypes.FIELD(field.name(), typeOf(field.schema())))
                        .toList());
            case UNION -> typeOf(schema.getTypes().get(1));
            case ARRAY -> DataTypes.ARRAY(typeOf(schema.getElementType()));
            case LONG -> schema.getLogicalType() == null ? DataTypes.BIGINT() : DataTypes.TIMESTAMP_LTZ(6);
            case INT -> DataTypes.INT();
            case DOUBLE -> DataTypes.DOUBLE();
            case BOOLEAN -> DataTypes.BOOLEAN();
            case STRING, ENUM -> DataTypes.STRING();
            default -> throw new IllegalStateException("No SQL type for " + schema);
        };
    }

    private static @Nullable Object valueOf(@Nullable Object value) {
        if (value instanceof SpecificRecord record) {
            return Row.of(record.getSchema().getFields().stream()
                    .map(field -> valueOf(record.get(field.pos())))
                    .toArray());
        }
        if (value instanceof List<?> records) {
            return records.stream().map(ResultRows::valueOf).toArray(Row[]::new);
        }
        return value instanceof Enum<?> constant ? constant.name() : value;
    }
}
