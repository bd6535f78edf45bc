package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GreatMovesTest {
    private static final int AT = 2000;
    private static final double[] NOISE = Tape.noise(21, 6000);

    /** Returns of about 1%, whose volatility comes in waves. */
    private static double market(int bar) {
        return 0.01 * NOISE[bar] * Math.exp(0.5 * Math.sin(bar / 40.0));
    }

    @Test
    void aCrashIsAsGreatAfterThePriceHasLostNineTenths() {
        Tape tape = new Tape(Tape.compound(AT + 5, bar -> bar == AT ? -0.2 : market(bar) - 2.3 / AT));

        assertThat(tape.events(AT, AT + 5)).singleElement().satisfies(event -> {
            assertThat(event.after() / event.before()).isCloseTo(Math.exp(-0.2), within(0.03));
            assertThat(event.severity()).isEqualTo(BreakSeverity.CRITICAL);
        });
    }

    @Test
    void aRecordIsNewsHoweverWildTheLastWeeks() {
        double[] closes = Tape.compound(
                AT + 70, bar -> bar < AT ? market(bar) : bar == AT + 60 ? 0.16 : bar % 4 < 2 ? 0.06 : -0.06);
        closes = Tape.shift(closes, AT + 61, AT + 70, closes[AT + 60] / 10);

        assertThat(new Tape(closes).events(AT + 60, AT + 64))
                .anyMatch(event -> event.kind() == BreakKind.JUMP && event.after() > event.before());
    }

    @Test
    void aSlideThatHalvesThePriceIsNewsThoughNoBarStandsOut() {
        double[] closes = Tape.compound(AT + 60, bar -> market(bar) - (bar >= AT ? 0.015 : 0));
        int halved = IntStream.range(AT, AT + 60)
                .filter(bar -> closes[bar] < closes[AT] / 2)
                .findFirst()
                .orElseThrow();

        assertThat(new Tape(new BreakSettings().withMinPercent(45), closes).events(AT, halved + 1))
                .singleElement()
                .satisfies(event -> {
                    assertThat(event.kind()).isEqualTo(BreakKind.DRIFT);
                    assertThat(event.after()).isNegative();
                    assertThat(event.severity()).isEqualTo(BreakSeverity.CRITICAL);
                });
    }

    @Test
    void aCollapseKeepsSpeakingAndNeverOfCalm() {
        Tape tape = new Tape(Tape.compound(AT + 90, bar -> bar < AT ? market(bar) : 0.1 * NOISE[bar] - 0.1));

        for (int first = AT; first < AT + 90; first += 30) {
            assertThat(tape.events(first, first + 30)).anyMatch(event -> event.severity() != BreakSeverity.NOTICE);
        }
        assertThat(tape.events(AT, AT + 90))
                .noneMatch(event -> event.kind() == BreakKind.VOLATILITY && event.after() < event.before());
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 0.01})
    void growthIsNoBreakAndTheNoiseScaleFollowsThePrice(double growth) {
        double[] closes = Tape.compound(6000, bar -> 0.01 * NOISE[bar] + Math.log(growth) / 6000);
        Tape tape = new Tape(closes);

        assertThat(tape.alerts).hasSizeLessThanOrEqualTo(3);
        for (int bar = 500; bar < 6000; bar += 500) {
            assertThat(tape.scales[bar] / closes[bar]).isCloseTo(0.01, within(0.002));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 50, 100, 150", "0, 8, 100, 150", "300, 303, 100, 330", "300, 305, 0, 330", "300, 372, 0, 450"})
    void barsAtAWrongScaleBlindItOnlyBriefly(int first, int end, double factor, int crash) {
        double[] truth = Tape.compound(crash + 5, bar -> bar == crash ? -0.16 : 0.01 * NOISE[bar]);
        Tape tape = new Tape(Tape.closes(crash + 5, bar -> truth[bar] * (bar >= first && bar < end ? factor : 1)));

        assertThat(tape.events(crash, crash + 5)).extracting(BreakEvent::kind).containsExactly(BreakKind.JUMP);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 40})
    void manyBadPrintsHideNoCrash(int every) {
        double[] truth = Tape.compound(1005, bar -> bar == 1001 ? -0.16 : 0.01 * NOISE[bar]);
        Tape tape = new Tape(Tape.closes(1005, bar -> truth[bar] * (bar < 995 && bar % every == 0 ? 100 : 1)));

        assertThat(tape.events(1001, 1005)).extracting(BreakEvent::kind).containsExactly(BreakKind.JUMP);
    }

    @Test
    void aPriceThatBecomesASpreadAndThenAPriceAgainStaysWatched() {
        double[] later = Tape.compound(6000, bar -> 0.01 * NOISE[5999 - bar] + 0.001);
        double[] closes = Tape.closes(
                12_000,
                bar -> bar < 1000
                        ? later[bar] / 2
                        : bar < 6000
                                ? NOISE[bar] + (bar >= 3000 ? 12 : 0)
                                : later[bar - 6000] * (bar >= 11_900 ? 0.88 : 1));
        Tape tape = new Tape(closes);

        assertThat(tape.events(1200, 3000)).hasSizeLessThanOrEqualTo(1);
        assertThat(tape.events(3000, 3004)).extracting(BreakEvent::kind).containsExactly(BreakKind.JUMP);
        assertThat(tape.events(7000, 11_900)).hasSizeLessThanOrEqualTo(3);
        assertThat(tape.events(11_900, 11_904)).extracting(BreakEvent::kind).containsExactly(BreakKind.JUMP);
    }

    @Test
    void aWalkThatHasBeenNegativeRaisesNothingOnItsWayBackToZero() {
        double[] walk = Tape.sum(6000, bar -> NOISE[bar]);
        double[] closes = Tape.closes(6000, bar -> walk[bar] - Tape.START - 10 + 200 * Math.sin(Math.PI * bar / 5000));

        assertThat(new Tape(closes).events(0, 6000)).noneMatch(event -> event.severity() != BreakSeverity.NOTICE);
    }

    @Test
    void aRateGivesTheSameStepsWhenQuotedAsAHundredLessTheRate() {
        double[] levels = Tape.sum(3000, bar -> bar > 0 && bar % 60 == 0 ? 0.25 * Math.signum(NOISE[bar]) : 0);
        double[] rates = Tape.closes(3000, bar -> levels[bar] - Tape.START + 1);

        assertThat(times(rates)).hasSize(48).isEqualTo(times(Tape.closes(3000, bar -> 100 - rates[bar])));
    }

    private static List<Long> times(double[] closes) {
        return new Tape(closes)
                .events(0, closes.length).stream().map(BreakEvent::time).toList();
    }
}
