package dev.breakline.analytics.ssa.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.analytics.Simulated;
import org.junit.jupiter.api.Test;

class EnvelopesTest {
    @Test
    void theToleranceIsHalfTheWidestGapBetweenTheEnvelopes() {
        assertThat(Envelopes.tolerance(new double[] {0, 1, -1, 3, -1, 1, 0}, 4)).isEqualTo(2);
        assertThat(Envelopes.tolerance(new double[] {0, 1, 1, 0, 0, 1, 1, 0}, 4))
                .isEqualTo(0.5);
        assertThat(Envelopes.tolerance(Simulated.of(200, i -> Simulated.wave(i, 50)), 20))
                .isZero();
    }
}
