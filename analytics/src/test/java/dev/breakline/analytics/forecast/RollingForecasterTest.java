package dev.breakline.analytics.forecast;

import static dev.breakline.analytics.Forecasts.assertFiniteAndOrdered;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.Term;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RollingForecasterTest {
    private static final long MINUTE = 60_000_000;
    private static final ForecastSettings EVERY_BAR = new ForecastSettings().withPhase(-7);

    static Stream<ForecastMethod> methods() {
        return Stream.of(ForecastMethod.AR, ForecastMethod.ARMA, ForecastMethod.GLM);
    }

    private static RollingForecaster onAr(ForecastSettings schedule) {
        return new RollingForecaster(ForecastMethod.AR, schedule, MINUTE);
    }

    private static @Nullable Outlook step(RollingForecaster forecaster, int bar, double value, double noiseScale) {
        forecaster.add(bar * MINUTE, value, noiseScale);
        if (forecaster.isRefitDue()) {
            forecaster.refit();
        }
        return forecaster.forecast();
    }

    private static RollingForecaster fed(RollingForecaster forecaster, double[] values) {
        for (int bar = 0; bar < values.length; bar++) {
            step(forecaster, bar, values[bar], 1);
        }
        return forecaster;
    }

    private static double[] bouncingPrices(int count) {
        double[] walk = Simulated.summed(Simulated.arma(new double[] {-0.5}, new double[0], count, 1));
        return Simulated.of(count, bar -> 100 + walk[bar]);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void restoredAtAnyBarGivesTheSameForecasts(ForecastMethod method) {
        double[] values = bouncingPrices(900);
        RollingForecaster original = new RollingForecaster(method, EVERY_BAR, MINUTE);
        RollingForecaster copy = new RollingForecaster(method, EVERY_BAR, MINUTE);
        for (int bar = 0; bar < values.length; bar++) {
            copy = RollingForecaster.restore(method, EVERY_BAR, MINUTE, copy.save());
            if (bar == 700) {
                original.forget(5);
                copy.forget(5);
            }
            assertThat(step(copy, bar, values[bar], 1)).isEqualTo(step(original, bar, values[bar], 1));
        }
        assertThat(copy.save()).isEqualTo(original.save());
    }

    @ParameterizedTest
    @MethodSource("dev.breakline.analytics.Simulated#awkward")
    void forecastsAwkwardSeriesFinitely(double[] values) {
        methods().forEach(method -> {
            RollingForecaster forecaster = new RollingForecaster(method, EVERY_BAR, MINUTE);
            for (int bar = 0; bar < values.length; bar++) {
                Outlook outlook = step(forecaster, bar, values[bar], 0);
                if (bar >= 80) {
                    assertFiniteAndOrdered(
                            requireNonNull(outlook, method.name()).steps());
                }
            }
        });
    }

    /** Heavy tails, volatility that jumps tenfold and a noise scale that is too small, on no grid and a coarse one. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 4})
    void intervalsHoldAtEveryHorizonInCalmAndStorm(double tick) {
        Random random = new Random(2);
        double[] scales = Simulated.of(20_000, bar -> bar / 500 % 2 == 0 ? 1 : 10);
        double[] walk = Simulated.summed(Simulated.of(
                scales.length,
                bar -> scales[bar]
                        * random.nextGaussian()
                        / Math.sqrt((random.nextExponential() + random.nextExponential()) / 2)));
        double[] closes = Simulated.of(walk.length, bar -> tick * Math.rint(walk[bar] / tick));
        RollingForecaster forecaster = onAr(EVERY_BAR);
        double[] held = new double[10];
        double heldInStorm = 0;
        int count = closes.length - 1010;
        for (int bar = 0; bar < closes.length - 10; bar++) {
            Outlook outlook = step(forecaster, bar, closes[bar], 0.6 * scales[bar + 1]);
            for (int ahead = 0; bar >= 1000 && ahead < 10; ahead++) {
                boolean inside = requireNonNull(outlook).steps().get(ahead).contains(closes[bar + 1 + ahead]);
                held[ahead] += inside ? 1.0 / count : 0;
                heldInStorm += inside && scales[bar] > 1 ? 0.2 / count : 0;
            }
        }
        assertThat(held).containsExactly(Simulated.of(10, ahead -> 0.95), within(0.02));
        assertThat(heldInStorm).isCloseTo(0.95, within(0.025));
    }

    @Test
    void intervalsHoldThroughADriftAndNarrowAfterIt() {
        int copies = 10;
        double held = 0;
        double laterWidth = 0;
        for (int copy = 0; copy < copies; copy++) {
            double[] closes =
                    Simulated.summed(Simulated.noisy(2800, 1, 1000L * copy, bar -> bar >= 1500 && bar < 1800 ? 1 : 0));
            RollingForecaster forecaster = onAr(EVERY_BAR);
            for (int bar = 0; bar < closes.length; bar++) {
                Outlook outlook = step(forecaster, bar, closes[bar], 1);
                if (bar >= 1500) {
                    Prediction tenth = requireNonNull(outlook).steps().get(9);
                    held += bar < 1800 && tenth.contains(closes[bar + 10]) ? 1 : 0;
                    laterWidth += bar >= 2500 ? tenth.high() - tenth.low() : 0;
                }
            }
        }

        assertThat(held / (300 * copies)).isGreaterThan(0.88);
        assertThat(laterWidth / (300 * copies)).isLessThan(1.25 * 2 * 1.96 * Math.sqrt(10));
    }

    @Test
    void keepsItsStateSmall() {
        assertThat(fed(onAr(EVERY_BAR), bouncingPrices(130)).save()).hasSizeLessThan(1600);
        assertThat(fed(onAr(EVERY_BAR), bouncingPrices(3000)).save()).hasSizeLessThan(4700);
    }

    /** The files are what release 1.0 saved just before it made these forecasts. */
    @ParameterizedTest
    @CsvSource({"AR, ar-1.0.bin, 700, 135.39021434694027, 5.182", "GLM, glm-1.0.bin, 200, 106.23531489894272, 4.466"})
    void goesOnFromTheStateOfReleaseOne(ForecastMethod method, String file, int bars, double value, double halfWidth)
            throws IOException {
        RollingForecaster forecaster;
        try (InputStream saved = getClass().getResourceAsStream(file)) {
            forecaster = RollingForecaster.restore(method, EVERY_BAR, MINUTE, saved.readAllBytes());
        }
        forecaster = RollingForecaster.restore(method, EVERY_BAR, MINUTE, forecaster.save());
        Prediction tenth = requireNonNull(forecaster.forecast()).steps().get(9);
        assertThat(tenth.value()).isCloseTo(value, within(1e-9));
        assertThat((tenth.high() - tenth.low()) / 2).isCloseTo(halfWidth, withinPercentage(15));
        forecaster.add(bars * MINUTE, value, 1);
        assertThat(forecaster.refit()).isTrue();
    }

    @Test
    void eachStepSumsTheVariancesOfTheBarsUpToIt() {
        double[] walk = Simulated.walk(40, 1);
        List<Prediction> even = requireNonNull(fed(onAr(EVERY_BAR), walk).forecast(bars -> new double[] {2}))
                .steps();
        List<Prediction> rising = requireNonNull(fed(onAr(EVERY_BAR), walk).forecast(bars -> new double[] {2, 2, 6}))
                .steps();
        assertThat(rising.get(1)).isEqualTo(even.get(1));
        assertThat((rising.get(9).high() - walk[39]) / (even.get(9).high() - walk[39]))
                .isCloseTo(Math.sqrt((2 + 8 * 9) / 10.0), within(1e-9));
    }

    @Test
    void spreadsRefitsOverTheBars() {
        int[] refits = new int[1024];
        for (int phase = -128; phase < 128; phase++) {
            RollingForecaster forecaster = onAr(
                    new ForecastSettings().withForecastEvery(10).withHorizon(1).withPhase(phase));
            for (int bar = 0; bar < refits.length; bar++) {
                forecaster.add(bar, 1, 0);
                refits[bar] += forecaster.isRefitDue() && forecaster.refit() ? 1 : 0;
            }
        }
        assertThat(Arrays.stream(refits).max()).hasValue(16);
        assertThat(Arrays.copyOfRange(refits, 512, 1024)).containsOnly(1);
    }

    @Test
    void aBridgedJumpAndAnAmendedPrintLeaveNoTrace() {
        double[] clean = bouncingPrices(400);
        clean[396] = clean[395];
        clean[397] = clean[395];
        double[] dirty = Simulated.of(400, bar -> clean[bar] - (bar < 396 ? 50 : bar == 396 ? 20 : 0));
        dirty[398] = 0;
        RollingForecaster mended = fed(onAr(EVERY_BAR), dirty);
        RollingForecaster reference = fed(onAr(EVERY_BAR), clean);

        mended.amend(1, clean[398]);
        mended.bridge(3, 2, 50);
        mended.refit();
        reference.refit();

        assertThat(requireNonNull(mended.forecast()).steps().get(9).value())
                .isCloseTo(requireNonNull(reference.forecast()).steps().get(9).value(), within(1e-9));
    }

    @Test
    void aJumpBringsTheNextForecastForward() {
        ForecastSettings settings = EVERY_BAR.withForecastEvery(20);
        RollingForecaster forecaster = fed(onAr(settings), bouncingPrices(400));
        forecaster.add(400, 70, 1);
        assertThat(forecaster.forecast()).isNull();

        forecaster.add(401, 70, 1);
        forecaster.bridge(1, 1, 70 - bouncingPrices(400)[399]);

        assertThat(requireNonNull(forecaster.forecast()).steps().get(0).value()).isCloseTo(70, within(2.0));
        List<Integer> later = new ArrayList<>();
        for (int bar = 402; bar < 560; bar++) {
            forecaster = RollingForecaster.restore(ForecastMethod.AR, settings, 1, forecaster.save());
            if (step(forecaster, bar, 70, 1) != null) {
                later.add(bar + 1);
            }
        }
        assertThat(later).containsExactly(423, 444, 465, 486, 507, 528, 549);
    }

    @Test
    void forgetsWithoutAGapInTheForecasts() {
        RollingForecaster forecaster = fed(onAr(EVERY_BAR), bouncingPrices(600));
        forecaster.forget(0);
        List<List<Term>> terms = new ArrayList<>();
        for (int bar = 600; bar < 650; bar++) {
            terms.add(requireNonNull(step(forecaster, bar, 100, 1)).terms());
        }
        assertThat(terms.get(0)).isNotEmpty();
        assertThat(terms.get(49)).isEmpty();
    }

    @Test
    void keepsTheLastGoodModelWhenARefitFails() {
        RollingForecaster forecaster =
                fed(new RollingForecaster(ForecastMethod.ARMA, EVERY_BAR, MINUTE), bouncingPrices(300));
        long fittedAt = requireNonNull(forecaster.forecast()).fittedAt();
        forecaster.add(300 * MINUTE, Double.MAX_VALUE, 1);
        forecaster.add(301 * MINUTE, -Double.MAX_VALUE, 1);

        assertThat(forecaster.refit()).isFalse();
        Outlook outlook = requireNonNull(forecaster.forecast());
        assertThat(outlook.fittedAt()).isEqualTo(fittedAt);
        assertFiniteAndOrdered(outlook.steps());
    }

    @Test
    void anotherMethodKeepsOnlyTheBarsThatItCanUse() {
        byte[] snapshot = fed(onAr(EVERY_BAR), bouncingPrices(300)).save();
        ForecastSettings longer = new ForecastSettings().withHorizon(25);
        RollingForecaster arma = RollingForecaster.restore(ForecastMethod.ARMA, longer, MINUTE, snapshot);
        RollingForecaster volume = RollingForecaster.restore(ForecastMethod.GLM, longer, MINUTE, snapshot);

        assertThat(requireNonNull(fed(arma, bouncingPrices(16)).forecast()).steps())
                .hasSize(25);
        assertThat(fed(volume, bouncingPrices(16)).forecast()).isNull();
    }
}
