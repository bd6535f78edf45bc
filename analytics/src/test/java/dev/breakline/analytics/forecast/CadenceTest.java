package dev.breakline.analytics.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CadenceTest {
    @Test
    void afterAJumpTheForecastsReturnToTheirBarsAndNoneIsAdded() {
        var cadence = new Cadence(10);

        assertThat(IntStream.rangeClosed(1, 80).filter(bars -> cadence.take(bars, bars == 27)))
                .containsExactly(10, 20, 27, 38, 49, 60, 70, 80);
    }

    @Test
    void aJumpOnTheScheduleChangesNothing() {
        var cadence = new Cadence(10);

        assertThat(IntStream.rangeClosed(1, 40).filter(bars -> cadence.take(bars, bars == 20)))
                .containsExactly(10, 20, 30, 40);
    }
}
