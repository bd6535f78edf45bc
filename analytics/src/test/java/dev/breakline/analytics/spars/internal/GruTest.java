package dev.breakline.analytics.spars.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Forecasts;
import dev.breakline.analytics.Simulated;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GruTest {
    @Property(tries = 10, seed = "1")
    void theGradientEqualsFiniteDifferences(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int units) {
        double[] values = Simulated.noisy(20, 1, seed, i -> 0);
        double[] state = Simulated.noisy(units, 0.5, seed + 1, i -> 0);
        Gru gru = Gru.random(new int[] {1, 2, 5}, units, new Random(seed));
        var slope = new GruGradient(gru, 12);
        slope.run(values, 6, 12, state.clone());
        double[] gradient = slope.gradient().clone();
        double nudge = 1e-6;
        for (int i = 0; i < gradient.length; i++) {
            gru.weights()[i] += nudge;
            double above = slope.run(values, 6, 12, state.clone());
            gru.weights()[i] -= 2 * nudge;
            double below = slope.run(values, 6, 12, state.clone());
            gru.weights()[i] += nudge;
            assertThat(gradient[i]).isCloseTo((above - below) / (2 * nudge), within(1e-6));
        }
    }

    @Test
    void oneUnitFollowsTheEquations() {
        var gru = new Gru(new int[] {1}, 1, new double[] {.1, .2, .3, .4, .5, .6, .7, .8, .9, 2, -1});
        var step = new Gru.Step(gru);
        step.input[0] = 0.5;
        double reset = 1 / (1 + Math.exp(-(.1 * .5 + .2 * -.25 + .3)));
        double update = 1 / (1 + Math.exp(-(.4 * .5 + .5 * -.25 + .6)));
        double proposal = Math.tanh(.7 * .5 + .9 + reset * .8 * -.25);
        double state = (1 - update) * proposal + update * -.25;
        assertThat(gru.forward(new double[] {-.25}, step)).isCloseTo(2 * state - 1, within(1e-14));
    }

    @Test
    void aSineNeedsOnlyTwoInputWeightsARow() {
        double[] values = Simulated.of(400, i -> Simulated.wave(i, 23));
        var holdout = new Holdout(values, 300, 1);
        Gru dense = GruTrainer.train(holdout, IntStream.rangeClosed(1, 10).toArray(), SearchBudget.STREAM);
        Gru sparse = GruTrainer.sparsified(dense, holdout);
        for (int row = 0; row < Gru.GATES * sparse.units(); row++) {
            assertThat(Arrays.stream(sparse.weights(), sparse.row(row), sparse.row(row) + 10)
                            .filter(w -> w != 0))
                    .hasSizeLessThanOrEqualTo(2);
        }
        assertThat(Forecasts.distance(GruRun.predictions(sparse, values, 300, 400), values, 300))
                .isLessThan(0.05);
    }
}
