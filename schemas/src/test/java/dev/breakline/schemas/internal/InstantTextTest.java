package dev.breakline.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InstantTextTest {
    @Test
    void agreesWithInstant() {
        var random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            long second = random.nextLong(-70_000_000_000L, 260_000_000_000L);
            Instant time = Instant.ofEpochSecond(i % 2 == 0 ? second : second / 60 * 60, i % 5 == 0 ? i * 1_000 : 0);

            assertThat(new String(InstantText.spell(time))).isEqualTo(time.toString());
            assertThat(InstantText.parse(time.toString())).isEqualTo(time);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2016-12-31T23:59:60Z", "2024-03-04T24:00:00Z", "2024-03-04t09:00:00z"})
    void readsWhatOnlyInstantKnows(String text) {
        assertThat(InstantText.parse(text)).isEqualTo(Instant.parse(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2023-02-29T00:00:00Z", "2024-03-04 09:00:00Z", "2024-03-04T09:00:-1Z", ""})
    void refusesWhatIsNoTime(String text) {
        assertThatThrownBy(() -> InstantText.parse(text)).isInstanceOf(DateTimeException.class);
    }
}
