package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShocksTest {
    private static final int AT = 1500;
    private static final int END = 1600;
    private static final double[] WALK = Tape.walk(1, END);

    @ParameterizedTest
    @ValueSource(doubles = {20, -20, 1e4})
    void aJumpIsOneEventDatedToItsBar(double size) {
        double[] closes = Tape.shift(WALK, AT, END, size);
        Tape tape = new Tape(closes);
        assertThat(tape.events(AT, END))
                .isEqualTo(tape.events(AT, AT + 3))
                .singleElement()
                .satisfies(event -> {
                    assertThat(event.kind()).isEqualTo(BreakKind.JUMP);
                    assertThat(List.of(event.earliest(), event.time(), event.latest()))
                            .containsOnly(AT * Tape.MINUTE);
                    assertThat(event.before()).isEqualTo(closes[AT - 1]);
                    assertThat(event.after()).isEqualTo(closes[AT]);
                    assertThat(event.severity()).isEqualTo(BreakSeverity.CRITICAL);
                });
    }

    @ParameterizedTest
    @CsvSource({"3.5, 4", "8, 2", "20, 3"})
    void aShockSpreadOverSeveralBarsIsOneJump(double step, int bars) {
        double[] noise = Tape.noise(1, END);
        Tape tape = new Tape(Tape.sum(END, bar -> bar >= AT && bar < AT + bars ? step : noise[bar]));
        assertThat(tape.events(AT, END)).extracting(BreakEvent::kind).containsExactly(BreakKind.JUMP);
    }

    @ParameterizedTest
    @CsvSource({"30, 1", "-1000, 1", "1e12, 2"})
    void aBadPrintIsASpikeAndBendsNothing(double size, int bars) {
        Tape tape = new Tape(Tape.shift(WALK, AT, AT + bars, size));
        assertThat(tape.events(AT, END)).extracting(BreakEvent::kind).containsExactly(BreakKind.SPIKE);
        assertThat(tape.disturbances)
                .last()
                .extracting(Disturbance::barsAgo, Disturbance::length, Disturbance::before)
                .containsExactly(bars, bars, WALK[AT - 1]);
        double[] clean = new Tape(WALK).scales;
        for (int bar = AT; bar < END; bar++) {
            assertThat(tape.scales[bar]).isCloseTo(clean[bar], within(0.05));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 15, 16, 40})
    void aBadPrintInTheWarmUpIsNeitherReportedNorLearnt(int at) {
        Tape tape = new Tape(Tape.shift(WALK, at, at + 1, 1e6));
        assertThat(tape.events(0, 300)).isEmpty();
        assertThat(tape.scales[BreakDetector.WARM_UP_BARS]).isBetween(0.7, 1.4);
    }

    @Test
    void aJumpSoonUndoneIsOneEventAndTheModelsLearnThatItWasASpike() {
        Tape tape = new Tape(Tape.shift(WALK, AT, AT + 4, 40));
        assertThat(tape.events(AT, END)).hasSize(1);
        assertThat(tape.disturbances)
                .last()
                .extracting(Disturbance::kind, Disturbance::barsAgo, Disturbance::length)
                .containsExactly(BreakKind.SPIKE, 6, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 9})
    void aSmallJumpNeverHidesALargerOne(int later) {
        double[] closes = Tape.shift(Tape.shift(WALK, AT, END, 10), AT + later, END, 60);
        assertThat(new Tape(closes).events(AT, AT + later + 3))
                .anyMatch(event -> event.kind() == BreakKind.JUMP && event.after() - event.before() > 55);
    }

    @Test
    void aSmallerAftershockIsNoNews() {
        double[] closes = Tape.shift(Tape.shift(WALK, AT, END, 60), AT + 6, END, 20);
        assertThat(new Tape(closes).events(AT, END)).hasSize(1);
    }

    @Test
    void aBadPrintNeverHidesAJump() {
        double[] closes = Tape.shift(Tape.shift(WALK, AT, AT + 1, 100), AT + 5, END, 20);
        assertThat(new Tape(closes).events(AT, END))
                .extracting(BreakEvent::kind)
                .containsExactly(BreakKind.SPIKE, BreakKind.JUMP);
    }

    @Test
    void everyStepOfAPolicyRateIsOneJump() {
        int[] steps = {2500, 2860, 2950, 2992, 3004, 3700};
        double[] rates = Tape.closes(
                4000,
                bar -> 0.25 * Arrays.stream(steps).filter(step -> step <= bar).count());
        assertThat(new Tape(rates).alerts)
                .allMatch(alert -> alert.event().kind() == BreakKind.JUMP)
                .extracting(alert -> (int) (alert.event().time() / Tape.MINUTE))
                .containsExactly(Arrays.stream(steps).boxed().toArray(Integer[]::new));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.999, 1.001})
    void whileAShockAwaitsItsVerdictItsBoundTellsAJumpFromASpike(double offBound) {
        double[] noise = Tape.noise(2, 500);
        BreakDetector detector = new BreakDetector(new BreakSettings(), Tape.MINUTE);
        new Tape(detector, bar -> bar * Tape.MINUTE, Tape.compound(500, bar -> bar == 499 ? 0.02 : 1e-3 * noise[bar]));
        double close = offBound
                * detector.shockBounds(500 * Tape.MINUTE, BreakSeverity.NOTICE).high();

        Tape after = new Tape(detector, bar -> (500 + bar) * Tape.MINUTE, Tape.closes(2, bar -> close));

        assertThat(after.events(0, 2).get(0).kind()).isEqualTo(offBound > 1 ? BreakKind.JUMP : BreakKind.SPIKE);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 700, 1010, 1060, 1400})
    void aCloseJustOutsideTheBoundsIsAJumpAndOneJustInsideIsNot(int bars) {
        double[] noise = Tape.noise(2, bars);
        double[] closes =
                Tape.compound(bars, bar -> 0.01 * (bar == 990 ? 12 : noise[bar] * Math.exp(Math.sin(bar / 40.0) / 2)));
        BreakDetector detector = new BreakDetector(new BreakSettings(), Tape.MINUTE);
        new Tape(detector, bar -> bar * Tape.MINUTE, closes);
        long time = (bars + 1) * Tape.MINUTE;
        for (BreakSeverity severity : BreakSeverity.values()) {
            ShockBounds bounds = detector.shockBounds(time, severity);
            for (double close : new double[] {
                bounds.low() * 0.999, bounds.low() * 1.001, bounds.high() * 0.999, bounds.high() * 1.001
            }) {
                BreakDetector copy = BreakDetector.restore(new BreakSettings(), Tape.MINUTE, detector.save());
                boolean raised = new Tape(copy, bar -> time + bar * Tape.MINUTE, Tape.closes(3, bar -> close))
                        .events(0, 3).stream()
                                .anyMatch(event -> event.kind() == BreakKind.JUMP
                                        && event.severity().compareTo(severity) >= 0);
                assertThat(raised).isEqualTo(close < bounds.low() || close > bounds.high());
            }
        }
    }

    @Test
    void filtersHoldBackEventsButNotDisturbances() {
        double[] closes = Tape.shift(WALK, AT, END, 20);

        Tape unfiltered = new Tape(new BreakSettings().withMinSize(15).withMinPercent(0.015), closes);
        assertThat(unfiltered.events(AT, END)).hasSize(1);
        for (BreakSettings settings : List.of(
                new BreakSettings().withKinds(Set.of(BreakKind.DRIFT)),
                new BreakSettings().withMinSize(25),
                new BreakSettings().withMinPercent(0.025))) {
            Tape tape = new Tape(settings, closes);
            assertThat(tape.events(AT, END)).isEmpty();
            assertThat(tape.disturbances).isEqualTo(unfiltered.disturbances);
        }
    }
}
