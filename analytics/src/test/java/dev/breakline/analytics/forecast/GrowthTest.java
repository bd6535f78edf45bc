package dev.breakline.analytics.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.trend.ResidualLaw;
import dev.breakline.analytics.trend.TrendSegment;
import dev.breakline.analytics.trend.TrendTracker;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The trend and the forecasts take their scale from the detector, so they hold at every price on the way up. */
class GrowthTest {
    private static final long DAY = 86_400_000_000L;
    private static final int THIRD = 3000;

    @Test
    void aStockThatGrowsAHundredfoldIsDrawnAndForecastAlikeThroughout() {
        var detector = new BreakDetector(new BreakSettings(), DAY);
        var trend = new TrendTracker(ResidualLaw.GAUSSIAN);
        var forecaster = new RollingForecaster(ForecastMethod.AR, new ForecastSettings().withForecastEvery(1), DAY);
        var random = new Random(3);
        double[] held = new double[3];
        double[] segments = new double[3];
        double close = 1;
        Prediction next = null;
        for (int bar = 0; bar < 3 * THIRD; bar++) {
            close *= Math.exp(0.01 * random.nextGaussian() + Math.log(100) / (3 * THIRD));
            held[bar / THIRD] += next == null || (next.low() <= close && close <= next.high()) ? 1.0 / THIRD : 0;
            trend.add(bar * DAY, close, detector.noiseScale());
            segments[bar / THIRD] +=
                    trend.advance().stream().filter(TrendSegment::settled).count();
            detector.update(bar * DAY, close);
            forecaster.add(bar * DAY, close, detector.noiseScale());
            if (forecaster.isRefitDue()) {
                forecaster.refit();
            }
            Outlook outlook = forecaster.forecast();
            next = outlook == null ? null : outlook.steps().get(0);
        }
        for (int third = 0; third < 3; third++) {
            assertThat(held[third]).isBetween(0.935, 0.965);
            assertThat(segments[third] / segments[1]).isBetween(0.7, 1.4);
        }
    }
}
