package dev.breakline.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.breakline.schemas.internal.RecordWriting;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecordJsonTest {
    @ParameterizedTest
    @MethodSource("dev.breakline.schemas.Samples#all")
    void readsWhatItWrote(SpecificRecord record) {
        assertThat(RecordJson.read(RecordWriting.write(record), record.getClass()))
                .isEqualTo(record);
    }

    @Test
    void writesPlainValuesAndIsoTimes() {
        assertThat(RecordJson.write(Samples.all().get(0)))
                .isEqualTo("{\"symbol\":\"ÖL \\\"1\\\"\",\"time\":\"1969-12-31T23:59:00.000001Z\",\"price\":-37.63,"
                        + "\"size\":2.0,\"open\":null,\"high\":1.5,\"low\":null}");
    }

    @Test
    void readsTheRecordOfALaterRelease() {
        String later = RecordJson.write(Samples.all().get(5)).replace("\"LATE\"", "\"NEW\",\"extra\":1");
        assertThat(RecordJson.read(later, Reject.class).getReason()).isEqualTo(RejectReason.OTHER);
    }

    @Test
    void namesAMissingField() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RecordJson.read("{\"symbol\":\"A\"}", Tick.class))
                .withMessageContaining("time");
    }
}
