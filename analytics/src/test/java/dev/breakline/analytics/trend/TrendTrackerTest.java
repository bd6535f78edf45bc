package dev.breakline.analytics.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Simulated;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrendTrackerTest {
    /** A consumer who follows the replacement rule, and checks at every bar that it holds one connected line. */
    private static final class Chart {
        final List<TrendSegment> line = new ArrayList<>();
        final List<TrendSegment> sent = new ArrayList<>();
        final IntSummaryStatistics waits = new IntSummaryStatistics();
        final TrendTracker tracker;
        int bars;

        Chart(ResidualLaw law) {
            tracker = new TrendTracker(law);
        }

        Chart feed(double[] closes, double noiseScale) {
            for (double close : closes) {
                tracker.add(bars++, close, noiseScale);
                tracker.advance().forEach(this::take);
            }
            return this;
        }

        void take(TrendSegment segment) {
            sent.add(segment);
            while (!line.isEmpty() && !last().settled() && last().start() >= segment.start()) {
                line.remove(line.size() - 1);
            }
            boolean joined = line.isEmpty()
                    ? segment.start() == 0
                    : last().end() == segment.start() && last().endPrice() == segment.startPrice();
            assertThat(joined && segment.bars() > 0 && Double.isFinite(segment.slope()))
                    .isTrue();
            assertThat(segment.strength()).isBetween(0.0, 1.0);
            assertThat(segment.settled() && segment.end() >= bars - 10).isFalse();
            if (segment.settled()) {
                waits.accept(bars - 1 - (int) segment.end());
            }
            line.add(segment);
        }

        TrendSegment last() {
            return line.get(line.size() - 1);
        }

        double valueAt(int bar) {
            TrendSegment segment =
                    line.stream().filter(one -> one.end() >= bar).findFirst().orElseThrow();
            return segment.startPrice() + segment.slope() * (double) (bar - segment.start());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRandomWalkGetsLongSegmentsWhoseStrengthIsUniform(ResidualLaw law) {
        int bars = 150_000;
        Chart chart = new Chart(law).feed(Simulated.walk(bars, 1), 1);
        assertThat(bars / chart.line.size()).isBetween(45, 100);
        assertThat(chart.sent.size()).isBetween(bars / 10, bars / 4);
        assertThat(chart.waits.getAverage()).isLessThan(80);
        for (List<TrendSegment> segments : List.of(chart.line, chart.sent)) {
            for (double level : new double[] {0.1, 0.25, 0.5, 0.75, 0.9, 0.99}) {
                double weaker = (double)
                        segments.stream().filter(one -> one.strength() < level).count();
                assertThat(weaker / segments.size()).isCloseTo(level, within(0.12 * Math.sqrt(level * (1 - level))));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTrueTurnIsFoundAndIsStrong(ResidualLaw law) {
        Chart chart = new Chart(law).feed(Simulated.noisy(Simulated.of(400, bar -> Math.abs(bar - 200)), 1, 0, 2), 1.4);
        assertThat(chart.line).hasSize(2).allMatch(segment -> segment.strength() > 0.999);
        assertThat(chart.line.get(0).end()).isCloseTo(200, within(2L));
        assertThat(chart.line.get(0).settled()).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void theLineFollowsAJumpAndAPegThatMoves(ResidualLaw law) {
        IntStream.range(300, 320).forEach(jump -> {
            double[] steps = Simulated.of(900, bar -> bar < jump ? 0 : 100);
            Chart noisy = new Chart(law).feed(Simulated.noisy(steps, 1, 0, jump), 1.4);
            Chart peg = new Chart(law).feed(steps, 0);
            for (int bar : new int[] {100, jump - 3, jump + 2, 800}) {
                assertThat(noisy.valueAt(bar)).isCloseTo(steps[bar], within(5.0));
                assertThat(peg.valueAt(bar)).isCloseTo(steps[bar], within(5.0));
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void stateAndDelayStayBoundedOnAnySeries(ResidualLaw law) {
        var random = new Random(4);
        for (double[] closes : List.of(
                new double[2000],
                Simulated.of(2000, bar -> -7.5),
                Simulated.of(2000, bar -> 60_000 + 0.01 * bar),
                Simulated.of(2000, bar -> bar % 2),
                Simulated.of(2000, bar -> random.nextGaussian() / random.nextGaussian()),
                Simulated.rescaled(Simulated.walk(2000, 5), 1e300, 0),
                Simulated.rescaled(Simulated.walk(2000, 5), 1e-300, 0))) {
            for (double noiseScale : new double[] {0, 1e-12, 1}) {
                var chart = new Chart(law);
                for (double close : closes) {
                    chart.feed(new double[] {close}, noiseScale);
                    assertThat(chart.tracker.save().length).isLessThan(3600);
                }
                assertThat(chart.last().end()).isGreaterThanOrEqualTo(closes.length - 10);
                assertThat(chart.sent.size()).isLessThan(closes.length);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPinnedJumpIsOneSegmentThatSettlesAtOnce(ResidualLaw law) {
        for (int first = 300; first < 324; first++) {
            int start = first - 1;
            int length = 1 + first % 3;
            double[] walk = first % 4 == 0 ? new double[400] : Simulated.walk(400, first);
            double[] closes = Simulated.of(400, bar -> walk[bar] + 7 * Math.min(Math.max(bar - start, 0), length));
            Chart chart = new Chart(law).feed(Arrays.copyOf(closes, first + 3), first % 4 == 0 ? 0 : 1);
            chart.tracker.pinJump(2, length);
            chart.feed(Arrays.copyOfRange(closes, first + 3, first + 24), first % 4 == 0 ? 0 : 1);
            assertThat(chart.line).anyMatch(jump -> jump.settled() && jump.start() == start && jump.bars() == length);
        }
    }

    @Test
    void aJumpThatProvesABadPrintLosesItsPins() {
        Chart chart = new Chart(ResidualLaw.AUTO).feed(new double[100], 1).feed(new double[] {9, 9, 9}, 1);
        chart.tracker.pinJump(2, 1);
        chart.feed(new double[] {9, 0, 0, 0}, 1);
        assertThat(chart.line).anyMatch(segment -> segment.start() == 99 && segment.end() == 100);
        IntStream.rangeClosed(3, 6).forEach(barsAgo -> chart.tracker.amend(barsAgo, 0));
        assertThat(chart.feed(new double[30], 1).line).hasSize(1);
    }

    @Test
    void aJumpBeyondTheBarsIsCutToThem() {
        Chart chart = new Chart(ResidualLaw.AUTO);
        chart.tracker.pinJump(0, 1);
        chart.feed(new double[] {0, 5, 5}, 1).tracker.pinJump(Integer.MAX_VALUE, Integer.MAX_VALUE);
        chart.tracker.pinJump(1, Integer.MAX_VALUE);
        assertThat(chart.feed(new double[] {5}, 1).line).map(TrendSegment::end).containsExactly(2L, 3L);
    }

    /** The file is what release 1.0 saved after the first 700 of these closes, a minute apart. */
    @Test
    void goesOnFromTheLastJoinThatReleaseOneSettled() throws IOException {
        long minute = 60_000_000;
        double[] closes = Simulated.rescaled(Simulated.walk(900, 8), 1, 100);
        TrendTracker tracker;
        try (InputStream saved = getClass().getResourceAsStream("tracker-1.0.bin")) {
            tracker = TrendTracker.restore(ResidualLaw.AUTO, saved.readAllBytes());
        }
        List<TrendSegment> settled = new ArrayList<>();
        for (int bar = 700; bar < closes.length; bar++) {
            tracker.add(bar * minute, closes[bar], 1);
            tracker.advance().stream().filter(TrendSegment::settled).forEach(settled::add);
        }
        assertThat(settled.get(0).start()).isEqualTo(498 * minute);
        assertThat(settled.get(0).startPrice()).isEqualTo(118.75931798559203);
        assertThat(settled).hasSizeBetween(3, 10).allSatisfy(segment -> {
            assertThat(segment.end() - segment.start()).isEqualTo(segment.bars() * minute);
            assertThat(segment.endPrice()).isCloseTo(closes[(int) (segment.end() / minute)], within(5.0));
        });
    }

    @Test
    void anAmendedPrintLeavesNoMark() {
        Chart chart = new Chart(ResidualLaw.GAUSSIAN).feed(new double[100], 1);
        chart.feed(new double[] {500, 0, 0}, 1);
        assertThat(chart.line).hasSizeGreaterThan(1);
        chart.tracker.amend(2, 0);
        chart.tracker.advance().forEach(chart::take);
        assertThat(chart.line).singleElement().matches(segment -> segment.slope() == 0);
        assertThatThrownBy(() -> chart.tracker.amend(-1, 0)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @EnumSource
    void aRestoredTrackerGivesTheSameSegments(ResidualLaw law) {
        var steady = new TrendTracker(law);
        var restored = new TrendTracker(law);
        double[] closes = Simulated.walk(1500, 6);
        for (int bar = 0; bar < closes.length; bar++) {
            for (TrendTracker tracker : List.of(steady, restored)) {
                tracker.add(bar, closes[bar], 0.5 + bar % 3);
                if (bar % 97 == 96) {
                    tracker.amend(9, closes[bar]);
                }
                if (bar % 83 == 82) {
                    tracker.pinJump(2, 1 + bar % 3);
                }
            }
            restored = TrendTracker.restore(law, restored.save());
            assertThat(restored.advance()).isEqualTo(steady.advance());
        }
    }
}
