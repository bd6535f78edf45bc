package dev.breakline.analytics.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.turns.TurnEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrendTurnsTest {
    private final List<TrendSegment> settled = new ArrayList<>();
    private final List<TurnEvent> turns = new ArrayList<>();

    private void feed(
            TrendTracker tracker, int from, int to, double[] closes, IntToDoubleFunction noise, boolean ratios) {
        for (int bar = from; bar < to; bar++) {
            tracker.add(bar, closes[bar], noise.applyAsDouble(bar));
            tracker.advance(ratios).stream().filter(TrendSegment::settled).forEach(settled::add);
            Optional.ofNullable(tracker.turn()).ifPresent(turns::add);
        }
    }

    /** Falls by 1 a bar to 200 at bar 200, rises to 400 at bar 400, and so on. */
    private static double[] zigzag(int bars) {
        double[] noise = Simulated.noise(bars, 12);
        return Simulated.of(bars, bar -> 200 + Math.abs(bar % 400 - 200) + noise[bar]);
    }

    @Test
    void eachTopAndBottomIsToldSoonAtItsExtremeClose() {
        double[] closes = zigzag(900);
        feed(new TrendTracker(ResidualLaw.AUTO), 0, 900, closes, bar -> 1.4, false);

        assertThat(turns).hasSize(4);
        for (int i = 0; i < 4; i++) {
            TurnEvent turn = turns.get(i);
            double sign = i % 2 == 0 ? 1 : -1;
            assertThat(turn.time()).isCloseTo(200L * (i + 1), within(3L));
            assertThat(sign * turn.close())
                    .isEqualTo(Arrays.stream(closes, 200 * i + 150, 200 * i + 250)
                            .map(close -> sign * close)
                            .min()
                            .orElseThrow());
            assertThat(turn.bars()).isBetween(5, 25);
            assertThat(turn.before()).isCloseTo(-sign, within(0.1));
            assertThat(turn.after()).isCloseTo(sign, within(0.5));
        }
    }

    @Test
    void turnsAlternateAndARestoredTrackerFindsTheSame() {
        double[] closes = Simulated.rescaled(Simulated.walk(5000, 3), 1, 500);
        feed(new TrendTracker(ResidualLaw.AUTO), 0, 5000, closes, bar -> 1, true);
        List<TurnEvent> steady = List.copyOf(turns);
        turns.clear();
        var tracker = new TrendTracker(ResidualLaw.AUTO);
        for (int bar = 0; bar < 5000; bar++) {
            feed(tracker, bar, bar + 1, closes, any -> 1, true);
            tracker = TrendTracker.restore(ResidualLaw.AUTO, tracker.save());
        }

        assertThat(turns).hasSizeBetween(40, 90).isEqualTo(steady);
        for (int i = 1; i < turns.size(); i++) {
            assertThat(turns.get(i).time()).isGreaterThan(turns.get(i - 1).time());
            assertThat(turns.get(i).after() * turns.get(i - 1).after()).isNegative();
            assertThat(turns.get(i).after() * turns.get(i).before()).isNegative();
        }
    }

    @Test
    void steadyGrowthIsOneStraightLineInRatios() {
        double[] closes = Simulated.of(250, bar -> 10 * Math.exp(0.02 * bar));
        var tracker = new TrendTracker(ResidualLaw.AUTO);
        feed(tracker, 0, 240, closes, bar -> 0.01 * closes[bar], true);
        tracker.add(240, closes[240], 0.01 * closes[240]);

        assertThat(settled).isEmpty();
        assertThat(tracker.advance(true)).singleElement().satisfies(segment -> {
            assertThat(segment.startPrice()).isCloseTo(10, within(0.01));
            assertThat(segment.endPrice()).isCloseTo(closes[240], within(1.0));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 60, 240})
    void aRandomWalkGetsSegmentsOfTheLengthAskedFor(int trendBars) {
        int bars = 150 * trendBars;
        feed(new TrendTracker(ResidualLaw.AUTO, trendBars), 0, bars, Simulated.walk(bars, 4), bar -> 1, false);

        assertThat((double) bars / settled.size() / trendBars).isBetween(0.75, 1.3);
    }

    /** The file is what release 1.1 saved after the first 700 of these closes. */
    @Test
    void goesOnFromRelease11WithItsLastJoinAndTellsTheNextTurn() throws IOException {
        try (InputStream saved = getClass().getResourceAsStream("tracker-1.1.bin")) {
            feed(
                    TrendTracker.restore(ResidualLaw.AUTO, saved.readAllBytes()),
                    700,
                    950,
                    zigzag(950),
                    bar -> 1.4,
                    false);
        }

        assertThat(settled.get(0).start()).isEqualTo(600);
        assertThat(settled.get(0).startPrice()).isEqualTo(200.2571904312981);
        assertThat(turns)
                .singleElement()
                .satisfies(turn -> assertThat(turn.time()).isCloseTo(800L, within(3L)));
    }
}
