package dev.breakline.analytics.moves;

import static dev.breakline.analytics.moves.Watched.DAY;
import static dev.breakline.analytics.moves.Watched.MINUTE;
import static dev.breakline.analytics.moves.Watched.ramp;
import static dev.breakline.analytics.moves.Watched.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.breaks.BreakSeverity;
import dev.breakline.analytics.moves.Watched.Told;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MoveDetectorTest {
    private static final int AT = 6_000;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aSlideIsOneStoryThatGrowsByHalfEachTimeAndQuotesTrueCloses(int seed) {
        double[] closes = walk(seed, AT + DAY, bar -> -0.25 * ramp(bar, AT, DAY));
        List<Told> told = Watched.minutes(closes).from(AT);
        Told last = told.get(told.size() - 1);
        List<Told> story = told.stream()
                .filter(each -> each.event().firstReported() == last.event().firstReported())
                .toList();

        assertThat(told).hasSizeBetween(2, 5).anyMatch(each -> each.size() < -0.15);
        for (int i = 1; i < story.size(); i++) {
            assertThat(story.get(i).event().update())
                    .isEqualTo(story.get(i - 1).event().update() + 1);
            assertThat(story.get(i).size() / story.get(i - 1).size()).isGreaterThanOrEqualTo(1.5);
        }
        for (Told each : told) {
            int first = (int) (each.event().time() / MINUTE);
            assertThat(each.event().before()).isEqualTo(closes[first - 1]);
            assertThat(each.event().price()).isEqualTo(closes[each.bar()]);
            assertThat(each.event().bars()).isEqualTo(each.bar() - first + 1);
        }
    }

    @Test
    void aSharpLegInsideASlowSlideIsNewsOfItsOwn() {
        List<Told> slide = Watched.minutes(walk(1, AT + 3 * DAY, bar -> -0.3 * ramp(bar, AT, 3 * DAY))).told;
        // So soon after an event, the leg cannot make the slide half as large again.
        int leg = slide.get(slide.size() - 1).bar() + 120;
        double[] closes = walk(1, leg + 20, bar -> -0.3 * ramp(bar, AT, 3 * DAY) - 0.04 * ramp(bar, leg, 5));

        assertThat(Watched.minutes(closes).from(leg))
                .anyMatch(each -> each.event().update() == 0 && each.event().bars() < 30 && each.size() < -0.03);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aBadPrintIsNoMoveAndNoStartOfOne(int length) {
        double[] closes =
                walk(1, AT + 200, bar -> (bar >= AT && bar < AT + length ? -0.5 : 0) + 0.1 * ramp(bar, AT + 50, 50));

        assertThat(Watched.minutes(closes).from(AT))
                .isNotEmpty()
                .allMatch(each -> each.size() > 0 && each.size() < 0.2);
    }

    @Test
    void aJumpIsToldOnceItIsKnownToBeNoBadPrint() {
        List<Told> told =
                Watched.minutes(walk(1, AT + 10, bar -> bar >= AT ? 0.2 : 0)).from(AT);

        assertThat(told).singleElement().satisfies(jump -> {
            assertThat(jump.bar()).isEqualTo(AT + 2);
            assertThat(jump.event().time()).isBetween((AT - 10) * MINUTE, AT * MINUTE);
            assertThat(jump.event().rarity()).isGreaterThan(25);
            assertThat(jump.event().volumeRatio()).isEmpty();
        });
    }

    @Test
    void theScaleGivesAUsualDayAndTheSizesOfOneBarThatAreMovesOfEachSeverity() {
        double[] closes = Arrays.copyOf(walk(1, AT, bar -> 0), AT + 3);
        MoveScale scale =
                Watched.minutes(Arrays.copyOf(closes, AT)).moves.scale().orElseThrow();
        DoubleFunction<List<BreakSeverity>> afterAJumpOf = size -> {
            Arrays.fill(closes, AT, AT + 3, closes[AT - 1] * Math.exp(size));
            return Watched.minutes(closes).from(AT).stream()
                    .map(each -> each.event().severity())
                    .toList();
        };

        assertThat(scale.day()).isCloseTo(0.03, withinPercentage(20));
        assertThat(scale.everyDays()).isEqualTo(2);
        assertThat(afterAJumpOf.apply(0.8 * scale.notice())).isEmpty();
        assertThat(afterAJumpOf.apply(1.25 * scale.notice())).containsExactly(BreakSeverity.NOTICE);
        assertThat(afterAJumpOf.apply(1.25 * scale.warning())).containsExactly(BreakSeverity.WARNING);
        assertThat(afterAJumpOf.apply(1.25 * scale.critical())).containsExactly(BreakSeverity.CRITICAL);
    }

    @Test
    void narrowerBarsOfTheSamePricesNeedNoLargerMove() {
        double[] closes = walk(1, 12 * DAY, bar -> 0);
        var minutes = new Watched(new MoveSettings(), MINUTE);
        for (int bar = 11; bar < closes.length; bar += 12) {
            minutes.add(closes[bar], 0);
        }
        var seconds = new Watched(new MoveSettings(), MINUTE / 12).addAll(closes);
        MoveScale narrow = seconds.moves.scale().orElseThrow();
        MoveScale wide = minutes.moves.scale().orElseThrow();

        assertThat(narrow.notice() / narrow.day()).isCloseTo(wide.notice() / wide.day(), withinPercentage(10));
    }

    @Test
    void aDailyBarOnHeavyVolumeIsToldAtItsClose() {
        var watched = new Watched(new MoveSettings(), DAY * MINUTE);
        for (double close : walk(1, 301, bar -> bar == 300 ? -0.2 : 0)) {
            watched.add(close, watched.bars == 300 ? 5_000 : 1_000);
        }

        assertThat(watched.from(300))
                .singleElement()
                .satisfies(fall -> assertThat(fall.event().volumeRatio()).hasValue(5));
    }

    @Test
    void aPegsTicksAreNoMovesAndItsFallIsNoFlood() {
        var random = new Random(1);
        var watched = new Watched(new MoveSettings(), MINUTE);
        for (int bar = 0; bar < 20 * DAY; bar++) {
            watched.add(random.nextInt(500) == 0 || bar / 700 % 2 == 0 ? 1.0001 : 1, 0);
        }
        assertThat(watched.told).isEmpty();

        for (double close : walk(2, 2 * DAY, bar -> -0.12 * ramp(bar, 0, 500))) {
            watched.add(Math.rint(close * 100) / 10_000, 0);
        }
        assertThat(watched.told).hasSizeLessThan(25).anyMatch(each -> each.size() < -0.07);
    }

    @Test
    void aNightsGapIsNoCrashAndDaysAreThoseOnWhichTheMarketOpens() {
        var random = new Random(1);
        var watched = new Watched(new MoveSettings(), MINUTE);
        double level = 0;
        int days = 200;
        for (int day = 0; day < days; day++) {
            watched.time = (day + day / 5 * 2L) * DAY * MINUTE;
            for (int bar = 0; bar < 390; bar++) {
                level += 0.0005 * random.nextGaussian() * (bar == 0 ? 8 : 1);
                watched.add(100 * Math.exp(level), 0);
            }
        }

        assertThat(watched.told).hasSizeBetween(days / 3, days * 2 / 3);
        assertThat(watched.told.stream().filter(each -> each.event().bars() <= 3))
                .hasSizeLessThan(watched.told.size() / 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 48, 240})
    void eventsComeAtTheRateAskedForAndAsRarelyAsTheySay(int hours) {
        var random = new Random(hours);
        var watched = new Watched(new MoveSettings().withEvery(Duration.ofHours(hours)), 15 * MINUTE);
        int asked = 300;
        double level = 0;
        for (int bar = 0; bar < 4 * hours * asked; bar++) {
            level += 0.002 * random.nextGaussian() * Math.exp(0.5 * random.nextGaussian());
            watched.add(Math.exp(level), 0);
        }

        assertThat(watched.told).hasSizeBetween(asked * 4 / 5, asked * 6 / 5);
        assertThat(watched.told.stream().filter(each -> each.event().onceInDays() >= 5 * hours / 24.0))
                .hasSizeBetween(asked / 10, asked * 2 / 5);
    }

    @Test
    void aSeriesAboutZeroMovesInItsOwnUnitsAndHasNoPercentages() {
        double[] closes = Arrays.stream(walk(1, AT + 200, bar -> 0))
                .map(close -> 0.1 * (close - 100) - 2)
                .toArray();
        Arrays.setAll(closes, bar -> closes[bar] + 4 * ramp(bar, AT, 100));
        List<Told> told = new Watched(new MoveSettings().withPercent(1), MINUTE).addAll(closes).told;

        assertThat(told)
                .anyMatch(each -> each.event().price() - each.event().before() > 2.5)
                .allMatch(each -> !each.event().isRatio() && each.event().rarity() >= 1);
    }

    @Test
    void everyMoveOfThePercentageWithinADayIsToldHoweverUsual() {
        double[] closes = walk(1, 30 * DAY, bar -> 0);
        var settings = new MoveSettings().withEvery(Duration.ofDays(1_000)).withPercent(4);
        List<Told> told = new Watched(settings, MINUTE).addAll(closes).told;

        assertThat(told)
                .hasSizeBetween(10, 60)
                .allMatch(each -> each.event().rarity() < 1
                        && Math.abs(each.event().price() / each.event().before() - 1) >= 0.04);
        for (int end = 2 * DAY; end < closes.length; end += 7) {
            for (int start = end - DAY; start < end; start += 60) {
                double change = closes[end] / closes[start] - 1;
                if (Math.abs(change) >= 0.04) {
                    int last = end;
                    assertThat(told)
                            .anyMatch(each ->
                                    each.size() * change > 0 && each.bar() <= last && each.bar() > last - DAY - 120);
                }
            }
        }
    }

    @Test
    void startedBesideAWarmBreakDetectorItRaisesNoBurstAndFindsACrash() {
        double[] closes = walk(1, AT + DAY, bar -> -0.15 * ramp(bar, AT + 700, 30));
        Watched watched = Watched.minutes(Arrays.copyOf(closes, AT));
        watched.moves = new MoveDetector(new MoveSettings(), MINUTE);
        watched.addAll(Arrays.copyOfRange(closes, AT, closes.length));

        assertThat(watched.from(AT)).allMatch(each -> each.bar() > AT + 700).anyMatch(each -> each.size() < -0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1, 1e290})
    void aSmallStateGoesOnAsIfNeverSavedAtAnyMagnitude(double unit) {
        var settings = new MoveSettings().withEvery(Duration.ofHours(3)).withPercent(2);
        var straight = new Watched(settings, MINUTE);
        var restored = new Watched(settings, MINUTE);
        var random = new Random(1);
        for (double close : walk(3, 4 * DAY, bar -> bar % 500 == 0 ? 0.1 : 0.05 * (bar / 1_300))) {
            double price = unit * (straight.bars < 3 * DAY ? close : close - 200);
            double volume = random.nextDouble();
            straight.add(price, volume);
            restored.add(price, volume);
            byte[] state = restored.moves.save();
            assertThat(state.length).isLessThan(3_000);
            restored.moves = MoveDetector.restore(settings, MINUTE, state);
        }

        assertThat(restored.told)
                .hasSizeGreaterThan(10)
                .isEqualTo(straight.told)
                .allMatch(each -> each.event().onceInDays() > 0 && each.event().onceInDays() <= 1_001);
    }

    @Test
    void wrongArgumentsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Watched(new MoveSettings(), MINUTE).add(1, -1))
                .withMessageContaining("volume");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new MoveSettings().withEvery(Duration.ZERO))
                .withMessageContaining("tradingTime");
    }
}
