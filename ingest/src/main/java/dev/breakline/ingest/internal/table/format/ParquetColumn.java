package dev.breakline.ingest.internal.table.format;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.table.DecodedGrid;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** One column of a row group, as the text that a CSV file would hold. */
final class ParquetColumn {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private final ColumnReader values;
    private final PrimitiveType type;
    private final @Nullable ChronoUnit durationUnit;

    /** {@code durationUnit} is null unless the column holds durations, which Parquet stores as bare counts. */
    ParquetColumn(ColumnReader values, @Nullable ChronoUnit durationUnit) {
        this.durationUnit = durationUnit;
        this.values = values;
        this.type = values.getDescriptor().getPrimitiveType();
    }

    String next() {
        boolean present =
                values.getCurrentDefinitionLevel() == values.getDescriptor().getMaxDefinitionLevel();
        String cell = present ? cell() : "";
        values.consume();
        return cell;
    }

    private String cell() {
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> Boolean.toString(values.getBoolean());
            case DOUBLE -> DecodedGrid.cell(values.getDouble());
            // Through its digits, so that the float 1.1 is not 1.100000023841858.
            case FLOAT -> DecodedGrid.cell(Double.parseDouble(Float.toString(values.getFloat())));
            case INT32 ->
                whole(
                        type.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation integer
                                        && !integer.isSigned()
                                ? Integer.toUnsignedLong(values.getInteger())
                                : values.getInteger());
            case INT64 -> whole(values.getLong());
            case INT96 -> sparkTime(values.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes();
        };
    }

    private String bytes() {
        if (values.getBinary().length() > InputLimits.VALUE_CHARS) {
            return values.getBinary().slice(0, InputLimits.VALUE_CHARS).toStringUsingUTF8() + "...";
        }
        if (type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.Float16LogicalTypeAnnotation) {
            return DecodedGrid.cell(Double.parseDouble(type.stringifier().stringify(values.getBinary())));
        }
        return type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal
                ? DecodedGrid.cell(
                        new BigDecimal(new BigInteger(values.getBinary().getBytes()), decimal.getScale()).doubleValue())
                : values.getBinary().toStringUsingUTF8().trim();
    }

    private String whole(long count) {
        if (durationUnit != null
                && count >= 0
                && Duration.of(count, durationUnit).toDays() == 0) {
            return LocalTime.MIDNIGHT.plus(count, durationUnit).toString();
        }
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            Instant time =
                    Instant.EPOCH.plus(count, ChronoUnit.valueOf(stamp.getUnit().name()));
            return stamp.isAdjustedToUTC()
                    ? time.toString()
                    : LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString();
        }
        if (meaning instanceof TimeLogicalTypeAnnotation clock) {
            return LocalTime.MIDNIGHT
                    .plus(count, ChronoUnit.valueOf(clock.getUnit().name()))
                    .toString();
        }
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return DecodedGrid.cell(
                    BigDecimal.valueOf(count, decimal.getScale()).doubleValue());
        }
        return meaning instanceof DateLogicalTypeAnnotation
                ? LocalDate.ofEpochDay(count).toString()
                : Long.toString(count);
    }

    private static String sparkTime(ByteBuffer bytes) {
        long nanoOfDay = bytes.getLong();
        return LocalDate.ofEpochDay(bytes.getInt() - (long) JULIAN_DAY_OF_1970)
                .atStartOfDay()
                .plusNanos(nanoOfDay)
                .toInstant(ZoneOffset.UTC)
                .toString();
    }
}
