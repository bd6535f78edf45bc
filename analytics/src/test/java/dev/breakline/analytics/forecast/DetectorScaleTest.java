package dev.breakline.analytics.forecast;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.breaks.Disturbance;
import dev.breakline.analytics.trend.ResidualLaw;
import dev.breakline.analytics.trend.TrendSegment;
import dev.breakline.analytics.trend.TrendTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The trend and the forecasts take their scale from the detector, so they hold at every price and time of day. */
class DetectorScaleTest {
    private static final long HOUR = 3_600_000_000L;
    private static final long DAY = 24 * HOUR;

    private static final class Stock {
        final double[] closes;
        final List<@Nullable Outlook> outlooks = new ArrayList<>();
        final List<TrendSegment> segments = new ArrayList<>();

        /** Takes each bar's drift and volatility in percent. */
        Stock(int bars, long width, IntToLongFunction time, IntToDoubleFunction drift, IntToDoubleFunction volatility) {
            double[] noise = Simulated.noise(bars, 3);
            double[] logs = Simulated.summed(
                    Simulated.of(bars, bar -> drift.applyAsDouble(bar) + volatility.applyAsDouble(bar) * noise[bar]));
            closes = Simulated.of(bars, bar -> Math.exp(logs[bar] / 100));
            var detector = new BreakDetector(new BreakSettings(), width);
            var trend = new TrendTracker(ResidualLaw.AUTO);
            var forecaster = new RollingForecaster(ForecastMethod.AR, new ForecastSettings(), width);
            for (int bar = 0; bar < bars; bar++) {
                trend.add(bar, closes[bar], detector.noiseScale());
                segments.addAll(trend.advance());
                forecaster.add(time.applyAsLong(bar), closes[bar], 0);
                for (Disturbance found :
                        detector.update(time.applyAsLong(bar), closes[bar]).disturbances()) {
                    if (found.kind() == BreakKind.DRIFT) {
                        forecaster.forget(found.barsAgo() + 1);
                    }
                }
                if (forecaster.isRefitDue()) {
                    forecaster.refit();
                }
                outlooks.add(forecaster.forecast(detector::noiseScales));
            }
        }

        static Stock daily(int bars, IntToDoubleFunction drift) {
            return new Stock(bars, DAY, bar -> bar * DAY, drift, bar -> 1);
        }

        Prediction step(int bar, int ahead) {
            return requireNonNull(outlooks.get(bar)).steps().get(ahead - 1);
        }

        double held(IntStream bars, int ahead) {
            return bars.map(bar -> step(bar, ahead).contains(closes[bar + ahead]) ? 1 : 0)
                    .average()
                    .orElseThrow();
        }

        /** The ten-bar interval's width over the true one's, at a volatility of 1%. */
        double width(IntStream bars) {
            return bars.mapToDouble(bar -> (step(bar, 10).high() - step(bar, 10).low()) / closes[bar])
                            .average()
                            .orElseThrow()
                    / (2 * 0.0196 * Math.sqrt(10));
        }

        long settled(int from, int to) {
            return segments.stream()
                    .filter(segment -> segment.settled() && segment.end() >= from && segment.end() < to)
                    .count();
        }
    }

    @Test
    void aStockThatGrowsAHundredfoldIsDrawnAndForecastAlikeThroughout() {
        Stock stock = Stock.daily(9110, bar -> 100 * Math.log(100) / 9000);
        for (int from = 100; from < 9000; from += 3000) {
            assertThat(stock.held(IntStream.range(from, from + 3000), 1)).isBetween(0.935, 0.965);
            assertThat(stock.held(IntStream.range(from, from + 3000), 10)).isBetween(0.92, 0.975);
            assertThat(stock.settled(from, from + 3000)).isBetween(40L, 65L);
        }
    }

    @Test
    void aStockThatLosesNinetyNinePercentStaysAboveZeroAndIsSoonFollowedAsBefore() {
        Stock stock = Stock.daily(2410, bar -> bar >= 1000 && bar < 1100 ? -Math.log(100) : 0);
        assertThat(stock.segments).allMatch(segment -> segment.endPrice() > 0);
        assertThat(stock.settled(1000, 1110)).isGreaterThanOrEqualTo(3);
        assertThat(stock.settled(1200, 2200)).isBetween(12L, 25L);
        assertThat(IntStream.range(100, 2400))
                .allMatch(bar -> stock.step(bar, 10).value() > 0);
        assertThat(stock.held(IntStream.range(1050, 2400), 10)).isGreaterThan(0.92);
        assertThat(stock.width(IntStream.range(1400, 2400))).isBetween(0.85, 1.2);
    }

    @Test
    void theIntervalNarrowsSoonAfterADrift() {
        Stock stock = Stock.daily(2200, bar -> bar >= 1500 && bar < 1800 ? 1 : 0);
        assertThat(stock.held(IntStream.range(1550, 1790), 10)).isGreaterThan(0.88);
        assertThat(stock.width(IntStream.range(1900, 2200))).isLessThan(1.25);
    }

    @Test
    void theTenBarIntervalHoldsAtEveryHourOfAMarketWithAWildAfternoon() {
        Stock stock = new Stock(24 * 800, HOUR, bar -> bar * HOUR, bar -> 0, bar -> bar % 24 / 6 == 2 ? 0.4 : 0.1);
        for (int hour = 0; hour < 24; hour++) {
            assertThat(stock.held(daily(24, hour), 10)).isBetween(0.915, 0.98);
        }
    }

    @Test
    void anIntervalThatSpansTheNightCoversItsGap() {
        int session = 26;
        long width = HOUR / 4;
        Stock stock = new Stock(
                session * 800,
                width,
                bar -> bar / session * DAY + (40 + bar % session) * width,
                bar -> 0,
                bar -> bar % session == 0 ? 1 : 0.2);
        for (int bar = 0; bar < session; bar++) {
            assertThat(stock.held(daily(session, bar), 1)).isBetween(0.915, 0.98);
            assertThat(stock.held(daily(session, bar), 10)).isBetween(0.915, 0.98);
        }
    }

    private static IntStream daily(int barsADay, int barOfDay) {
        return IntStream.range(50, 799).map(day -> day * barsADay + barOfDay);
    }
}
