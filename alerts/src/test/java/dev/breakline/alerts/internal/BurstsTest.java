package dev.breakline.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Break;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class BurstsTest {
    private static final Bursts THREE_IN_A_MINUTE = new Bursts(3, Duration.ofMinutes(1));

    @Test
    void foldsOnlyWhatWasDetectedTogether() {
        List<Break> breaks = List.of(
                SampleResults.drop("E", 99),
                SampleResults.drop("B", 20),
                SampleResults.drop("A", 0),
                SampleResults.drop("C", 21),
                SampleResults.drop("D", 26));

        assertThat(THREE_IN_A_MINUTE.fold(breaks))
                .map(alert -> alert.breaks().stream().map(Break::getSymbol).collect(Collectors.joining()))
                .containsExactly("A", "BCD", "E");
    }

    @Test
    void oneRestlessSymbolIsNoBurst() {
        assertThat(THREE_IN_A_MINUTE.fold(List.of(
                        SampleResults.drop("A", 0),
                        SampleResults.drop("A", 1),
                        SampleResults.drop("A", 2),
                        SampleResults.drop("B", 2))))
                .hasSize(4);
    }

    @Test
    void zeroNeverFolds() {
        assertThat(new Bursts(0, Duration.ofDays(1)).fold(SampleResults.drops(20)))
                .hasSize(20);
    }

    @Test
    void everyBreakIsInExactlyOneAlert() {
        var random = new Random(7);
        for (int round = 0; round < 200; round++) {
            List<Break> breaks = IntStream.range(0, random.nextInt(40))
                    .mapToObj(i -> SampleResults.drop("S" + random.nextInt(6), random.nextInt(80)))
                    .toList();

            List<Alert> alerts = THREE_IN_A_MINUTE.fold(breaks);

            assertThat(alerts).flatMap(Alert::breaks).containsExactlyInAnyOrderElementsOf(breaks);
            assertThat(alerts).allMatch(alert -> !alert.isBurst() || alert.symbols() >= 3);
        }
    }

    @Test
    void aBurstsIdDependsOnlyOnItsBreaks() {
        String id = new Alert(List.of(SampleResults.drop("A", 0), SampleResults.drop("B", 0))).id();

        assertThat(new Alert(List.of(SampleResults.drop("B", 0), SampleResults.drop("A", 0))).id())
                .isEqualTo(id);
        assertThat(new Alert(List.of(SampleResults.drop("A", 0), SampleResults.drop("C", 0))).id())
                .isNotEqualTo(id);
    }

    @Test
    void theLedgerNeverPassesABreakThatIsOwed() {
        var partition = new TopicPartition("breaks", 0);
        var ledger = new Ledger();
        ledger.owe("first", partition, 4);
        ledger.owe("second", partition, 6);
        ledger.readTo(partition, 9);

        ledger.settle("second");
        assertThat(ledger.restartPoints().get(partition).offset()).isEqualTo(4);
        ledger.settle("first");
        assertThat(ledger.restartPoints().get(partition).offset()).isEqualTo(9);
        assertThat(ledger.owe("first", partition, 9)).isFalse();
    }
}
