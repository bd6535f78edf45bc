package dev.breakline.analytics.glm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;

class VolumeGlmTest {
    private static final long HALF_HOUR = 1_800_000_000L;

    private static History history(double[] volumes, int count) {
        return new History(
                Arrays.copyOf(volumes, count),
                IntStream.range(0, count).mapToLong(bar -> bar * HALF_HOUR).toArray(),
                HALF_HOUR);
    }

    @Test
    void learnsTheDayAndTheWeekWithHonestIntervals() {
        RandomDataGenerator random = new RandomDataGenerator(1);
        double[] means = Simulated.of(4000, bar -> 100.0 * (bar % 48 == 27 ? 4 : 1) * (bar / 48 % 7 == 2 ? 0.3 : 1));
        double[] volumes = Simulated.of(4000, bar -> means[bar] * random.nextGamma(4, 0.25));
        FittedModel model = VolumeGlm.fit(history(volumes, 3000));

        assertThat(model.terms()).extracting(Term::name).contains("13:30", "saturday");
        int held = 0;
        for (int bar = 3000; bar < 4000; bar++) {
            Prediction next = model.forecast(history(volumes, bar), 1).get(0);
            assertThat(next.value()).isCloseTo(means[bar], withinPercentage(25));
            held += next.contains(volumes[bar]) ? 1 : 0;
        }
        assertThat(held).isBetween(930, 970);
    }

    @Test
    void doesNotExtrapolateTheRampOfTheOpen() {
        History history = history(Simulated.of(100, bar -> Math.exp(Math.exp(bar / 40.0))), 100);
        assertThat(VolumeGlm.fit(history).forecast(history, 20))
                .allMatch(step -> step.value() <= 1.001 * history.values()[99]);
    }

    @Test
    void expectsNothingOfQuotesWithoutSizes() {
        History history = history(new double[100], 100);
        assertThat(VolumeGlm.fit(history).forecast(history, 2)).containsOnly(new Prediction(0, 0, 0));
    }
}
