package dev.breakline.analytics.internal.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.internal.market.MarketIndex.IndexMove;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarketIndexTest {
    private static final long MINUTE = 60_000_000;
    private static final List<String> THREE = List.of("A", "B", "C");

    private final MarketIndex index = new MarketIndex(1_000 * MINUTE);

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e100, 0, -37})
    void oneMembersBadPrintDoesNotMoveIt(double print) {
        index.add(0, THREE, new double[] {10, 20, 30});
        index.add(MINUTE, THREE, new double[] {print, 20.2, 30.3});
        assertThat(index.close()).isCloseTo(101, within(1e-9));
        index.add(2 * MINUTE, THREE.subList(0, 2), new double[] {10, 20.2});
        assertThat(index.close()).isCloseTo(101, within(1e-9));
    }

    @Test
    void aMemberThatListsOrComesBackFromAHaltDoesNotMoveIt() {
        index.add(0, THREE, new double[] {10, 20, 30});
        index.add(MINUTE, List.of("A", "B", "NEW"), new double[] {9, 18, 5_000});
        IndexMove back = index.add(2 * MINUTE, List.of("B", "C"), new double[] {18, 27});
        assertThat(index.close()).isCloseTo(90, within(1e-9));
        assertThat(back.moves().get(1).own()).isCloseTo(0, within(1e-9));
        assertThat(index.add(3 * MINUTE, List.of("A"), new double[] {1}).priced())
                .isFalse();
    }

    @Test
    void anyPricesGiveFiniteResults() {
        var random = new Random(2);
        double[] choices = {1e-100, 1e100, -1e100, 0, 1, 1.5};
        double[] closes = {1, 1, 1};
        var detector = new OwnDetector(Set.of(BreakKind.values()), 100, MINUTE);
        for (int bar = 0; bar < 5_000; bar++) {
            for (int member = 0; member < closes.length; member++) {
                boolean moves = bar < 2 || (bar > 2_000 && random.nextInt(3) == 0);
                closes[member] = moves ? choices[random.nextInt(choices.length)] : closes[member];
            }
            OwnMove move = index.add(bar * MINUTE, THREE, closes).moves().get(0);
            assertThat(index.close()).isBetween(1e-100, 1e100);
            assertThat(detector.update(bar * MINUTE, closes[0], move)).allMatch(own -> Double.isFinite(own.size()));
        }
    }

    @Test
    void betasAreLearntFromThePastOnly() {
        var market = new MadeUpMarket(20, 0);
        market.run(600, member -> 0);
        OwnMove before = market.step(0, member -> 0).moves().get(19);
        OwnMove shocked =
                market.step(-0.1, member -> member == 19 ? 0.3 : 0).moves().get(19);
        OwnMove after = market.step(0, member -> 0).moves().get(19);
        assertThat(before.beta()).isCloseTo(1.45, within(0.1));
        assertThat(shocked.beta()).isCloseTo(before.beta(), within(0.005));
        assertThat(after.beta()).isCloseTo(before.beta(), within(0.05));
    }

    @Test
    void whenAllStrayItIsNewsOfNone() {
        var market = new MadeUpMarket(30, 0);
        market.run(400, member -> 0);
        market.found.clear();
        market.step(-0.02, member -> 0.004 * market.random.nextGaussian());
        market.run(5, member -> 0);
        assertThat(market.found).isEmpty();
    }

    @Test
    void aSlowDriftAwayFromTheMarketIsFoundInTheMembersPrices() {
        var market = new MadeUpMarket(10, 0);
        market.run(400, member -> 0);
        market.found.clear();
        market.run(100, member -> member == 0 ? -0.0005 : 0);
        assertThat(market.found).first().satisfies(own -> {
            assertThat(own.event().kind()).isEqualTo(BreakKind.DRIFT);
            assertThat(own.event().after() / market.closes[0]).isCloseTo(-0.0005, within(0.0003));
        });
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "3, 0", "5, 0.1", "8, 0.5", "40, 0"})
    void aQuietMarketKeepsToTheFalseAlarmRate(int members, double tick) {
        var market = new MadeUpMarket(members, tick);
        market.run(60_000 / members, member -> 0);
        assertThat(market.found).hasSizeLessThan(60_000 / 2_000);
    }

    /** Members with betas from 0.5 to 1.5; every other one is quoted in ticks. */
    private final class MadeUpMarket {
        final Random random = new Random(11);
        final List<OwnBreak> found = new ArrayList<>();
        final double[] closes;
        private final double tick;
        private final List<String> symbols;
        private final List<OwnDetector> detectors;
        private long time;

        MadeUpMarket(int members, double tick) {
            this.tick = tick;
            closes = new double[members];
            Arrays.fill(closes, 100);
            symbols = IntStream.range(0, members).mapToObj(String::valueOf).toList();
            detectors = Stream.generate(() -> new OwnDetector(Set.of(BreakKind.values()), 2_000, MINUTE))
                    .limit(members)
                    .toList();
        }

        void run(int bars, IntToDoubleFunction extra) {
            for (int bar = 0; bar < bars; bar++) {
                step(0.001 * random.nextGaussian(), extra);
            }
        }

        IndexMove step(double common, IntToDoubleFunction extra) {
            double[] quoted = new double[closes.length];
            for (int i = 0; i < closes.length; i++) {
                double beta = 0.5 + (double) i / closes.length;
                closes[i] *= Math.exp(beta * common + 0.0005 * random.nextGaussian() + extra.applyAsDouble(i));
                quoted[i] = tick > 0 && i % 2 == 0 ? Math.rint(closes[i] / tick) * tick : closes[i];
            }
            time += MINUTE;
            IndexMove step = index.add(time, symbols, quoted);
            for (int i = 0; i < closes.length; i++) {
                found.addAll(
                        detectors.get(i).update(time, quoted[i], step.moves().get(i)));
            }
            return step;
        }
    }
}
