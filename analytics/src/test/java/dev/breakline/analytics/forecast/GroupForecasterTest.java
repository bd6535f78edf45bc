package dev.breakline.analytics.forecast;

import static dev.breakline.analytics.Forecasts.assertFiniteAndOrdered;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.Simulated;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GroupForecasterTest {
    private static final ForecastSettings EVERY_BAR =
            new ForecastSettings().withHorizon(4).withPhase(3);
    private static final int BARS = 1500;

    /** A follower, its leader, a member that is silent for long in the middle, and one that never comes. */
    private static double[][] bars() {
        double[] leader = Simulated.summed(Simulated.noise(BARS + 1, 1));
        double[] own = Simulated.summed(Simulated.noise(BARS, 2000));
        double[] other = Simulated.summed(Simulated.noise(BARS, 3000));
        return IntStream.range(0, BARS)
                .mapToObj(bar -> new double[] {
                    10 * leader[bar] + 5 * own[bar],
                    leader[bar + 1],
                    bar > 200 && bar < 1200 ? Double.NaN : other[bar],
                    Double.NaN
                })
                .toArray(double[][]::new);
    }

    private static List<@Nullable Outlook> step(GroupForecaster group, int bar, double[] closes) {
        group.add(bar, closes);
        if (group.isRefitDue()) {
            assertThat(group.refit()).isTrue();
        }
        List<@Nullable Outlook> outlooks = new ArrayList<>();
        IntStream.range(0, closes.length).forEach(member -> outlooks.add(group.forecast(member)));
        return outlooks;
    }

    @Test
    void findsTheLeaderWhileOthersAreSilent() {
        double[][] bars = bars();
        GroupForecaster group = new GroupForecaster(4, EVERY_BAR, 1);
        double squares = 0;
        int held = 0;
        for (int bar = 0; bar < BARS - 1; bar++) {
            List<@Nullable Outlook> outlooks = step(group, bar, bars[bar]);
            if (bar >= 499) {
                Outlook follower = requireNonNull(outlooks.get(0));
                assertThat(follower.terms()).anyMatch(term -> term.series() == 1 && term.lag() == 1);
                assertThat(outlooks.get(2) == null).isEqualTo(Double.isNaN(bars[bar][2]));
                assertThat(outlooks.get(3)).isNull();
                squares += Math.pow(follower.steps().get(0).value() - bars[bar + 1][0], 2);
                held += follower.steps().get(0).contains(bars[bar + 1][0]) ? 1 : 0;
            }
        }
        assertThat(Math.sqrt(squares / 1000)).isCloseTo(5, withinPercentage(8));
        assertThat(held).isBetween(930, 970);
    }

    @Test
    void restoredAtAnyBarGivesTheSameForecasts() {
        double[][] bars = bars();
        GroupForecaster original = new GroupForecaster(4, EVERY_BAR, 1);
        GroupForecaster copy = new GroupForecaster(4, EVERY_BAR, 1);
        for (int bar = 0; bar < BARS; bar++) {
            copy = GroupForecaster.restore(4, EVERY_BAR, 1, copy.save());
            assertThat(step(copy, bar, bars[bar])).isEqualTo(step(original, bar, bars[bar]));
        }
        GroupForecaster smaller = GroupForecaster.restore(1, EVERY_BAR, 1, copy.save());
        assertThat(step(smaller, BARS, new double[] {1})).containsOnlyNulls();
    }

    @ParameterizedTest
    @MethodSource("dev.breakline.analytics.Simulated#awkward")
    void anAwkwardMemberHarmsNobody(double[] values) {
        double[] walk = Simulated.summed(Simulated.noise(values.length, 4000));
        GroupForecaster group = new GroupForecaster(2, EVERY_BAR, 1);
        for (int bar = 0; bar < values.length; bar++) {
            List<@Nullable Outlook> outlooks = step(group, bar, new double[] {values[bar], walk[bar]});
            if (bar >= 64) {
                assertFiniteAndOrdered(requireNonNull(outlooks.get(0)).steps());
                assertThat(requireNonNull(outlooks.get(1)).steps().get(0).value())
                        .isCloseTo(walk[bar], within(3.0));
            }
        }
    }
}
