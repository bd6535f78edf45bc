package dev.breakline.analytics.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.Simulated;
import org.junit.jupiter.api.Test;

class BacktestTest {
    @Test
    void aRandomWalksErrorGrowsAsTheRootOfTheHorizon() {
        double[] walk = Simulated.walk(20_000, 1);
        ErrorGrowth growth = new Backtest(walk, 1, 32, Backtest.lastValue(walk)).growth();
        for (int horizon : new int[] {1, 3, 10, 32, 100}) {
            assertThat(growth.deviation(horizon)).isCloseTo(Math.sqrt(horizon), withinPercentage(10));
        }
    }

    @Test
    void aMissedSlopesErrorGrowsAsTheHorizon() {
        double[] line = Simulated.of(500, i -> i);
        ErrorGrowth growth = new Backtest(line, 1, 16, Backtest.lastValue(line)).growth();
        assertThat(growth.deviation(200)).isCloseTo(200, withinPercentage(5));
    }
}
