package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BreakDetectorTest {
    private static final long SECOND = 1_000_000;
    private static final long[] WIDTHS = {SECOND, Tape.MINUTE, 7 * Tape.MINUTE, 3600 * SECOND, 30 * 86_400 * SECOND};

    @Test
    void warmsUpForTheStatedBars() {
        BreakDetector detector = new BreakDetector(new BreakSettings(), Tape.MINUTE);
        assertThat(detector.noiseScale()).isZero();
        for (int bar = 0; bar < BreakDetector.WARM_UP_BARS; bar++) {
            assertThat(detector.isWarmingUp()).isTrue();
            assertThat(detector.update(bar * Tape.MINUTE, 5)).isEqualTo(new Reading(List.of(), List.of()));
        }
        assertThat(detector.isWarmingUp()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-800, 0x1p800, -1})
    void findsTheSameBreaksAtAnyPriceScale(double unit) {
        double[] walk = Tape.walk(7, 6000);
        double[] noise = Tape.noise(8, 6000);
        double[] closes = Tape.closes(
                6000,
                bar -> walk[bar]
                        + (bar >= 1000 ? 20 : 0)
                        + Math.max(0, bar - 3000)
                        + (bar >= 5000 ? 4 * noise[bar] : 0));
        List<Integer> bars =
                new Tape(closes).alerts.stream().map(Tape.Alert::bar).toList();
        assertThat(bars).hasSizeGreaterThan(2);
        assertThat(new Tape(Tape.closes(6000, bar -> unit * closes[bar])).alerts)
                .extracting(Tape.Alert::bar)
                .isEqualTo(bars);
    }

    @Property(tries = 200, seed = "1")
    void anyStreamGivesWellFormedReadings(@ForAll long seed) {
        Random random = new Random(seed);
        long width = WIDTHS[random.nextInt(WIDTHS.length)];
        BreakDetector detector = new BreakDetector(new BreakSettings(), width);
        long time = -1000 * width;
        double[] closes = unruly(random, 1500);
        for (int bar = 0; bar < closes.length; bar++) {
            time += width * (random.nextInt(50) == 0 ? 1 + random.nextInt(2000) : 1);
            Reading reading = detector.update(time, closes[bar]);
            assertThat(detector.noiseScale() >= 0 && Double.isFinite(detector.noiseScale()))
                    .isTrue();
            for (BreakEvent event : reading.events()) {
                assertThat(new long[] {event.earliest(), event.time(), event.latest(), time})
                        .isSorted();
                assertThat(event.after() - event.before()).isFinite().isNotZero();
                assertThat(event.score()).isFinite().isGreaterThanOrEqualTo(Math.log10(2000));
            }
            for (Disturbance disturbance : reading.disturbances()) {
                assertThat(disturbance.barsAgo()).isBetween(0, disturbance.kind() == BreakKind.SPIKE ? 7 : bar);
                assertThat(disturbance.length()).isBetween(1, disturbance.barsAgo() + 1);
                assertThat(disturbance.after() - disturbance.before()).isFinite();
            }
        }
    }

    @Property(tries = 8, seed = "2")
    void goesOnAlikeWhenRestoredAtEveryBar(@ForAll long seed) {
        Random random = new Random(seed);
        long width = WIDTHS[random.nextInt(WIDTHS.length)];
        BreakDetector original = new BreakDetector(new BreakSettings(), width);
        BreakDetector restored = new BreakDetector(new BreakSettings(), width);
        long time = 0;
        boolean plain = random.nextBoolean();
        for (double close : plain ? Tape.shift(Tape.walk(seed, 3000), 2000, 3000, 8) : unruly(random, 3000)) {
            time += width * (random.nextInt(50) == 0 ? 300 : 1);
            byte[] snapshot = restored.save();
            // A series that may have a cycle keeps a window of its closes.
            assertThat(snapshot.length).isLessThan(plain ? 6000 : 8000);
            restored = BreakDetector.restore(new BreakSettings(), width, snapshot);
            assertThat(restored.update(time, close)).isEqualTo(original.update(time, close));
            assertThat(restored.noiseScale()).isEqualTo(original.noiseScale());
        }
    }

    @Test
    void aRestoredDetectorObeysItsNewSettings() {
        BreakDetector detector =
                new BreakDetector(new BreakSettings().withFalseAlarmEvery(500).withKinds(Set.of()), Tape.MINUTE);
        double[] closes = Tape.shift(Tape.walk(9, 600), 550, 600, 50);
        assertThat(new Tape(detector, bar -> bar * Tape.MINUTE, Arrays.copyOf(closes, 540)).alerts)
                .isEmpty();
        BreakDetector restored = BreakDetector.restore(new BreakSettings(), Tape.MINUTE, detector.save());
        assertThat(new Tape(restored, bar -> (540 + bar) * Tape.MINUTE, Arrays.copyOfRange(closes, 540, 600)).alerts)
                .extracting(Tape.Alert::bar)
                .containsExactly(12);
    }

    @Test
    void refusesWhatHasNoMeaning() {
        BreakDetector detector = new BreakDetector(new BreakSettings(), Tape.MINUTE);
        assertThatIllegalArgumentException().isThrownBy(() -> detector.update(0, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> new BreakDetector(new BreakSettings(), 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BreakSettings().withFalseAlarmEvery(1).withKinds(Set.of()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BreakSettings().withKinds(Set.of()).withMinSize(-1));
    }

    /** Returns stretches of walks, pegs, grids and constants, at magnitudes from the least double to the greatest. */
    private static double[] unruly(Random random, int bars) {
        double[] units = {0, Double.MIN_VALUE, 1e-300, 1e-5, 1, 1, 1, 3, 1e9, 1e299};
        double[] closes = new double[bars];
        double unit = 1;
        double price = 0;
        int style = 0;
        for (int bar = 0; bar < bars; bar++) {
            if (bar == 0 || random.nextInt(150) == 0) {
                unit = units[random.nextInt(units.length)];
                style = random.nextInt(4);
            }
            double noise = random.nextGaussian();
            price = switch (style) {
                case 0 -> price + unit * noise;
                case 1 -> unit * noise;
                case 2 -> price + unit * Math.rint(noise / 4);
                default -> price + unit * (noise + 2);
            };
            closes[bar] = random.nextInt(300) == 0 ? Math.copySign(Double.MAX_VALUE, noise) : price;
        }
        return closes;
    }
}
