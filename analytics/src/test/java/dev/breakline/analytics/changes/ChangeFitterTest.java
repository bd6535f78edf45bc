package dev.breakline.analytics.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.changes.Change.Kind;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeFitterTest {
    /** Four equal parts: flat, a step up, a bend into a rise, and a drop to flat. */
    private static double[] history(int part) {
        return Simulated.of(4 * part, row -> switch (row / part) {
            case 0 -> 0;
            case 1 -> 3;
            case 2 -> 3 + 6.0 * (row + 1 - 2 * part) / part;
            default -> 1;
        });
    }

    @ParameterizedTest
    @CsvSource({"100, 0, 0", "100, 0.3, 6", "5003, 0, 0", "5003, 0.3, 50"})
    void tellsStepsFromBends(int part, double noise, int bendError) {
        List<Change> changes = new ChangeFitter()
                .fit(Simulated.noisy(history(part), noise, 0, 1))
                .changes();
        assertThat(changes).extracting(Change::kind).containsExactly(Kind.STEP, Kind.SLOPE, Kind.BOTH);
        assertThat(changes.get(0).index()).isEqualTo(part);
        assertThat(changes.get(0).step()).isCloseTo(3, within(0.2));
        assertThat(changes.get(1).index()).isCloseTo(2 * part, within(bendError));
        assertThat(changes.get(1).slopeAfter() * part).isCloseTo(6, within(0.4));
        assertThat(changes.get(2).index()).isEqualTo(3 * part);
    }

    @ParameterizedTest
    @CsvSource({"1e-300, 0", "-1e300, 0", "0.01, 60000"})
    void unitsMakeNoDifference(double factor, double shift) {
        double[] values = Simulated.noisy(history(60), 0.5, 0, 2);
        assertThat(rows(Simulated.rescaled(values, factor, shift)))
                .isEqualTo(rows(values))
                .hasSize(3);
    }

    @Test
    void aLargeStepDoesNotHideASmallClearOne() {
        double[] steps = Simulated.of(300, row -> (row < 100 ? 0 : 10) + (row < 200 ? 0 : 1));
        assertThat(rows(Simulated.noisy(steps, 0.1, 0, 3))).containsExactly(100, 200);
    }

    @Test
    void aSeasonDoesNotHideASmallerStep() {
        double[] values = Simulated.noisy(180, 0.2, 7, row -> (row % 12 > 9 ? 4 : 0) - (row < 155 ? 0 : 1));
        assertThat(rows(values)).containsExactly(155);
        assertThat(new ChangeFitter().fit(values).periods()).containsExactly(12.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 30, 100})
    void findsAClearStepInAShortSeries(int rows) {
        assertThat(IntStream.range(0, 50)
                        .mapToObj(seed -> rows(Simulated.noisy(rows, 0.1, seed, row -> row < rows / 3 ? 0 : 1)))
                        .filter(found -> found.length == 1 && found[0] == rows / 3))
                .hasSizeGreaterThanOrEqualTo(46);
    }

    @Test
    void findsEveryStepOfALongStaircase() {
        double[] steps = Simulated.of(20_000, row -> Math.floorDiv(row, 333) % 2);
        assertThat(rows(Simulated.noisy(steps, 0.1, 0, 4)))
                .isEqualTo(IntStream.rangeClosed(1, 60).map(step -> 333 * step).toArray());
    }

    @Test
    void linesSpikesSeasonsAndNoiseAreNoChange() {
        double[] spiked = Simulated.noisy(new double[300], 1, 0, 5);
        spiked[100] = 1e6;
        spiked[101] = -50;
        for (double[] values : List.of(
                new double[6],
                Simulated.of(200, row -> 7.1),
                Simulated.of(2000, row -> 60_000 - 0.01 * row),
                Simulated.of(360, row -> Math.sin(Math.PI * row / 6)),
                Simulated.noisy(new double[800], 1, 0.6, 6),
                spiked)) {
            assertThat(rows(values)).isEmpty();
        }
    }

    @Test
    void thePartitionIsTheBestOfAllPartitions() {
        int rows = 14;
        double price = 0.3;
        for (int seed = 0; seed < 10; seed++) {
            var lines = new RegimeLines(Simulated.walk(rows, seed));
            double most = IntStream.range(0, 1 << (rows - 1))
                    .mapToObj(cuts -> IntStream.rangeClosed(0, rows)
                            .filter(row -> row % rows == 0 || ((cuts >> (row - 1)) & 1) == 1)
                            .toArray())
                    .mapToDouble(edges -> worth(lines, edges, price))
                    .max()
                    .orElseThrow();
            assertThat(worth(lines, Partition.of(lines).best(price), price)).isCloseTo(most, within(1e-9));
        }
    }

    @Test
    void refusesAShortOrHoledSeries() {
        assertThatThrownBy(() -> new ChangeFitter().fit(new double[5]))
                .isInstanceOf(FitException.class)
                .hasMessageContaining("at least 6");
        assertThatThrownBy(() -> new ChangeFitter().fit(new double[] {1, 2, Double.NaN, 4, 5, 6}))
                .hasMessageContaining("index 2");
    }

    private static double worth(RegimeLines lines, int[] edges, double price) {
        return IntStream.range(1, edges.length)
                .mapToDouble(i -> edges[i] - edges[i - 1] < RegimeLines.SHORTEST
                        ? Double.NEGATIVE_INFINITY
                        : RegimeLines.worth(lines.through(edges[i - 1], edges[i]), price) - 2 * price)
                .sum();
    }

    private static int[] rows(double[] values) {
        return new ChangeFitter()
                .fit(values).changes().stream().mapToInt(Change::index).toArray();
    }
}
