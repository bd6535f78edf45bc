package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.internal.maths.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlowChangesTest {
    private static final int AT = 1500;
    private static final int END = 1800;
    private static final int COPIES = 60;

    @ParameterizedTest
    @CsvSource({"1, 23", "-1, 23", "0.5, 90", "-2, 12"})
    void findsANewDrift(double drift, int delay) {
        assertFound(BreakKind.DRIFT, delay, 0, drift, seed -> {
            double[] noise = Tape.noise(seed, END);
            return Tape.sum(END, bar -> noise[bar] + (bar >= AT ? drift : 0));
        });
    }

    @ParameterizedTest
    @CsvSource({"1, 24", "-1, 24", "2, 12"})
    void findsANewLevel(double level, int delay) {
        assertFound(BreakKind.LEVEL, delay, 0, level, seed -> Tape.shift(Tape.noise(seed, END), AT, END, level));
    }

    @ParameterizedTest
    @CsvSource({"3, 15", "0.33, 35", "0.001, 25"})
    void findsANewVolatility(double scale, int delay) {
        assertFound(BreakKind.VOLATILITY, delay, 1, scale, seed -> {
            double[] noise = Tape.noise(seed, END);
            return Tape.sum(END, bar -> noise[bar] * (bar >= AT ? scale : 1));
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.1, 10, 1e4})
    void settlesAtAnyNewVolatility(double scale) {
        double[] noise = Tape.noise(3, 3000);
        // A spread, since a price so wild would be collapsing.
        double[] walk = Tape.sum(3000, bar -> noise[bar] * (bar >= AT ? scale : 1));
        Tape tape = new Tape(Tape.closes(3000, bar -> -walk[bar]));
        assertThat(tape.scales[AT + 100] / scale).isBetween(0.7, 1.4);
        assertThat(tape.events(AT, 3000)).hasSizeBetween(1, 5);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aStormAmongTheUsualWavesIsToldAndSoIsItsEnd(long seed) {
        double[] noise = Tape.noise(seed, 2400);
        Tape tape = new Tape(Tape.compound(
                2400, bar -> 0.005 * noise[bar] * (bar / 100 == 20 ? 4 : Math.exp(0.35 * Math.sin(bar / 30.0)))));

        List<Tape.Alert> changes = tape.alerts.stream()
                .filter(alert -> alert.bar() > 500 && alert.event().kind() == BreakKind.VOLATILITY)
                .toList();
        assertThat(changes).hasSize(2);
        assertThat(changes.get(0).bar()).isBetween(2000, 2030);
        assertThat(changes.get(0).event().after())
                .isGreaterThan(2 * changes.get(0).event().before());
        assertThat(changes.get(1).bar()).isBetween(2100, 2200);
        assertThat(changes.get(1).event().after())
                .isLessThan(changes.get(1).event().before());
    }

    @Test
    void theEndOfADriftIsABreakToo() {
        double[] noise = Tape.noise(4, 2200);
        Tape tape = new Tape(Tape.sum(2200, bar -> noise[bar] + (bar >= AT && bar < END ? 1 : 0)));
        assertThat(tape.events(END, 2200)).singleElement().satisfies(event -> {
            assertThat(event.before()).isCloseTo(1, within(0.3));
            assertThat(event.after()).isCloseTo(0, within(0.5));
        });
    }

    private static void assertFound(
            BreakKind kind, int medianDelay, double before, double after, LongFunction<double[]> market) {
        List<Tape.Alert> hits = new ArrayList<>();
        int events = 0;
        for (int seed = 0; seed < COPIES; seed++) {
            Tape tape = new Tape(market.apply(seed));
            events += tape.events(AT, END).size();
            tape.alerts.stream()
                    .filter(alert -> alert.bar() >= AT && alert.event().kind() == kind)
                    .findFirst()
                    .ifPresent(hits::add);
        }
        long at = AT * Tape.MINUTE;
        assertThat(hits).hasSizeGreaterThan(COPIES * 9 / 10);
        assertThat(events).isLessThan(COPIES * 3 / 2);
        assertThat(median(hits, alert -> alert.bar() - AT)).isLessThanOrEqualTo(medianDelay);
        assertThat(median(hits, alert -> alert.event().before())).isCloseTo(before, within(0.1));
        assertThat(median(hits, alert -> alert.event().after())).isCloseTo(after, within(0.3 * Math.abs(after)));
        assertThat(hits)
                .filteredOn(alert ->
                        alert.event().earliest() <= at && at <= alert.event().latest())
                .hasSizeGreaterThan(COPIES * 3 / 4);
    }

    private static double median(List<Tape.Alert> hits, ToDoubleFunction<Tape.Alert> measure) {
        return Robust.median(hits.stream().mapToDouble(measure).toArray());
    }
}
