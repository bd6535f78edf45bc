package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.breakline.schemas.Schemas;
import dev.breakline.schemas.Tick;
import java.time.Instant;
import java.time.ZoneOffset;
import org.apache.avro.message.RawMessageEncoder;
import org.apache.flink.formats.avro.AvroRowDataDeserializationSchema;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.runtime.typeutils.InternalTypeInfo;
import org.apache.flink.table.types.logical.RowType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Why sql/topics.sql reads JSON. When one of these fails, Flink has changed, and the guide's warning must too. */
class AvroFormatIT {
    private static Tick tick;

    @BeforeAll
    static void makeTick() {
        Schemas.trust();
        tick = Tick.newBuilder()
                .setSymbol("AAA")
                .setTime(Instant.parse("2026-01-01T00:00:00Z"))
                .setPrice(100)
                .build();
    }

    @Test
    void flinksAvroFormatFailsOnTheDefaultFormat() {
        assertThatIOException().isThrownBy(() -> read(tick.toByteBuffer().array()));
    }

    @Test
    void flinksAvroFormatTakesTheMicrosecondsOfAvroBareForMilliseconds() throws Exception {
        RowData row = read(new RawMessageEncoder<>(tick.getSpecificData(), tick.getSchema())
                .encode(tick)
                .array());

        assertThat(row.getDouble(2)).isEqualTo(100);
        assertThat(row.getTimestamp(1, 3).toInstant().atZone(ZoneOffset.UTC).getYear())
                .isEqualTo(57_971);
    }

    private static RowData read(byte[] message) throws Exception {
        var type = (RowType) DataTypes.ROW(
                        DataTypes.FIELD("symbol", DataTypes.STRING().notNull()),
                        DataTypes.FIELD("time", DataTypes.TIMESTAMP(3).notNull()),
                        DataTypes.FIELD("price", DataTypes.DOUBLE().notNull()))
                .notNull()
                .getLogicalType();
        var format = new AvroRowDataDeserializationSchema(type, InternalTypeInfo.of(type));
        format.open(null);
        return format.deserialize(message);
    }
}
