package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.turns.TurnEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReversionTurnsTest {
    private static final int BARS = 3000;

    /** Returns a series that closes this share of its distance to this mean at each bar. */
    private static double[] pulled(long seed, IntToDoubleFunction share, IntToDoubleFunction mean) {
        double[] closes = Tape.noise(seed, BARS);
        for (int bar = 1; bar < BARS; bar++) {
            closes[bar] += closes[bar - 1] + share.applyAsDouble(bar) * (mean.applyAsDouble(bar) - closes[bar - 1]);
        }
        return closes;
    }

    /** The detector is saved and restored on the way, which must lose nothing. */
    private static List<TurnEvent> turns(double[] closes) {
        var detector = new BreakDetector(new BreakSettings(), Tape.MINUTE);
        List<TurnEvent> turns = new ArrayList<>();
        for (int bar = 0; bar < closes.length; bar++) {
            for (TurnEvent turn :
                    detector.update(bar * Tape.MINUTE, closes[bar]).turns()) {
                assertThat(turn.time() / Tape.MINUTE + turn.bars()).isBetween(bar - 2L, (long) bar);
                turns.add(turn);
            }
            detector =
                    bar % 20 > 0 ? detector : BreakDetector.restore(new BreakSettings(), Tape.MINUTE, detector.save());
        }
        return turns;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aSpreadThatWandersOffAndIsCaughtAgainTurnsTwice(long seed) {
        List<TurnEvent> turns = turns(pulled(seed, bar -> bar / 1000 == 1 ? 0 : 0.4, bar -> 3));

        assertThat(turns).hasSize(2);
        assertThat(turns.get(0).time() / Tape.MINUTE).isBetween(900L, 1200L);
        assertThat(turns.get(0).before()).isCloseTo(0.4, within(0.15));
        assertThat(turns.get(0).after()).isZero();
        assertThat(turns.get(1).time() / Tape.MINUTE).isBetween(1900L, 2200L);
        assertThat(turns.get(1).before()).isZero();
        assertThat(turns.get(1).after()).isCloseTo(0.4, within(0.25));
        assertThat(turns).allSatisfy(turn -> assertThat(turn.mean()).isCloseTo(3, within(1.0)));
    }

    @Test
    void neitherAWalkNorANewMeanIsATurn() {
        for (long seed = 0; seed < 10; seed++) {
            assertThat(turns(Tape.walk(seed, BARS))).isEmpty();
            assertThat(turns(pulled(seed, bar -> 0.4, bar -> bar < 1500 ? 0 : 4)))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.75, 1, 1.5})
    void bidAskBounceIsNoReversion(double halfSpread) {
        double[] walk = Tape.walk(1, 30_000);
        double[] side = Tape.noise(2, walk.length);

        assertThat(turns(Tape.closes(walk.length, bar -> walk[bar] + halfSpread * Math.signum(side[bar]))))
                .isEmpty();
    }

    @Test
    void aSeriesThatHasLostItsMeanHasNoLevelToBreak() {
        for (long seed = 0; seed < 10; seed++) {
            assertThat(new Tape(pulled(seed, bar -> bar < 2000 ? 0.4 : 0, bar -> 0)).events(2300, BARS))
                    .noneMatch(event -> event.kind() == BreakKind.LEVEL);
        }
    }
}
