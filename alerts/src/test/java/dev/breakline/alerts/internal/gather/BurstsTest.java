package dev.breakline.alerts.internal.gather;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Break;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BurstsTest {
    private static final Bursts THREE_IN_A_MINUTE = new Bursts(3, Duration.ofMinutes(1), Duration.ZERO);

    @Test
    void foldsOnlyWhatWasDetectedTogether() {
        List<Break> breaks = List.of(
                SampleResults.drop("E", 99),
                SampleResults.drop("B", 20),
                SampleResults.drop("A", 0),
                SampleResults.drop("C", 21),
                SampleResults.drop("D", 26));

        assertThat(fold(THREE_IN_A_MINUTE, breaks))
                .map(alert -> alert.stream().map(Break::getSymbol).collect(Collectors.joining()))
                .containsExactly("A", "BCD", "E");
    }

    @Test
    void oneRestlessSymbolIsNoBurst() {
        assertThat(fold(
                        THREE_IN_A_MINUTE,
                        List.of(
                                SampleResults.drop("A", 0),
                                SampleResults.drop("A", 1),
                                SampleResults.drop("A", 2),
                                SampleResults.drop("B", 2))))
                .hasSize(4);
    }

    @Test
    void zeroNeverFolds() {
        assertThat(fold(new Bursts(0, Duration.ofDays(1), Duration.ZERO), SampleResults.drops(20)))
                .hasSize(20);
    }

    @Test
    void everyBreakIsInExactlyOneAlert() {
        var random = new Random(7);
        for (int round = 0; round < 200; round++) {
            List<Break> breaks = IntStream.range(0, random.nextInt(40))
                    .mapToObj(i -> SampleResults.drop("S" + random.nextInt(6), random.nextInt(80)))
                    .toList();

            List<List<Break>> alerts = fold(THREE_IN_A_MINUTE, breaks);

            assertThat(alerts).flatMap(alert -> alert).containsExactlyInAnyOrderElementsOf(breaks);
            assertThat(alerts)
                    .allMatch(alert -> alert.size() == 1
                            || alert.stream().map(Break::getSymbol).distinct().count() >= 3);
        }
    }

    private static List<List<Break>> fold(Bursts bursts, List<Break> breaks) {
        return bursts.fold(breaks.stream().map(Event::of).toList()).stream()
                .map(burst ->
                        burst.stream().map(event -> (Break) event.record()).toList())
                .toList();
    }
}
