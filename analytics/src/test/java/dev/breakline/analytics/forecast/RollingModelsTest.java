package dev.breakline.analytics.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.analytics.Forecasts;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the job needs of SSA and of SpARS. */
class RollingModelsTest {
    private static final List<ForecastMethod> METHODS = List.of(ForecastMethod.SSA, ForecastMethod.SPARS);

    @Test
    void aRestoredModelForecastsTheSameBits() {
        List<double[]> signals = List.of(
                Simulated.walk(1100, 1),
                Simulated.noisy(1100, 0.1, 2, i -> Simulated.wave(i, 50)),
                Simulated.logistic(1100));
        for (ForecastMethod method : METHODS) {
            for (double[] values : signals) {
                FittedModel model = method.fit(history(values, 0, method.window));
                var out = new SnapshotWriter();
                model.save(out);
                FittedModel restored = method.restore(new SnapshotReader(out.finish()));
                FittedModel again = method.fit(history(values, 0, method.window));
                History later = history(values, 70, 70 + method.window);
                assertThat(restored.forecast(later, 20)).isEqualTo(model.forecast(later, 20));
                assertThat(again.forecast(later, 20)).isEqualTo(model.forecast(later, 20));
                assertThat(restored.terms()).isEqualTo(model.terms()).isNotEmpty();
            }
        }
    }

    @Test
    void aRandomWalkIsForecastByItsLastValueWithHonestIntervals() {
        for (ForecastMethod method : METHODS) {
            int covered = 0;
            for (int seed = 0; seed < 10; seed++) {
                double[] walk = Simulated.walk(1600, seed);
                FittedModel model = method.fit(history(walk, 0, method.window));
                assertThat(model.terms()).containsExactly(new Term("ar", 1, 1));
                for (int row = 1100; row < 1600; row += 5) {
                    Prediction fifth = model.forecast(history(walk, row - method.window, row), 5)
                            .get(4);
                    assertThat(fifth.value()).isEqualTo(walk[row - 1]);
                    covered += fifth.low() <= walk[row + 4] && walk[row + 4] <= fifth.high() ? 1 : 0;
                }
            }
            assertThat(covered).isBetween(925, 975);
        }
    }

    @Test
    void aCycleIsFollowedAfterTheHistoryHasMovedOn() {
        double[] truth = Simulated.of(1200, i -> -40 + Simulated.wave(i, 60));
        double[] values = Simulated.noisy(1200, 0.1, 3, i -> truth[i]);
        for (ForecastMethod method : METHODS) {
            FittedModel model = method.fit(history(values, 0, method.window));
            List<Prediction> forecast = model.forecast(history(values, 1100 - method.window, 1100), 30);
            assertThat(Forecasts.distance(Forecasts.values(forecast), truth, 1100))
                    .isLessThan(0.12);
        }
    }

    @Test
    void theNetworksAreTrainedEnoughInTheStreamToFollowChaos() {
        double[] values = Simulated.logistic(1100);
        FittedModel model = ForecastMethod.SPARS.fit(history(values, 0, 1024));
        assertThat(model.terms()).anyMatch(term -> term.name().startsWith("gru"));
        double[] next = Simulated.of(
                76, i -> model.forecast(history(values, i, 1024 + i), 1).get(0).value());
        // A linear model errs by 0.25.
        assertThat(Forecasts.distance(next, values, 1024)).isLessThan(0.06);
    }

    @Test
    void awkwardSeriesGiveSoundForecasts() {
        for (ForecastMethod method : METHODS) {
            for (int seed = 0; seed < 40; seed++) {
                int count = method.minimumHistory;
                double[] values = Simulated.anyAwkward(count + 50, seed * 7919L);
                FittedModel model = method.fit(history(values, 0, count));
                assertThat(model.forecast(history(values, 0, count + 50), 100))
                        .hasSize(100)
                        .allMatch(Forecasts::isSound);
            }
        }
    }

    private static History history(double[] values, int from, int to) {
        return new History(Arrays.copyOfRange(values, from, to), new long[0], 1);
    }
}
