package dev.breakline.job.internal.bars;

import static dev.breakline.job.internal.Ticks.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.Harness;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarOperatorTest {
    private static final long YEAR = 365L * 86_400;
    private static final long LONG_AFTER = 2 * YEAR * 1_000;

    @Property(tries = 20, seed = "1")
    void ticksWithinTheLatenessGiveTheBarsOfSortedTicks(@ForAll long seed) throws Exception {
        var random = new Random(seed);
        List<Tick> ticks = new ArrayList<>();
        // More symbols than are cached.
        double[] reached = new double[25];
        reached[0] = -500;
        reached[1] = YEAR;
        for (int i = 0; i < 600; i++) {
            int symbol = random.nextInt(i % 3 == 0 ? reached.length : 3);
            reached[symbol] += random.nextInt(20) == 0 ? random.nextInt(1_000) : random.nextInt(3);
            ticks.add(at("S" + symbol, reached[symbol] - random.nextInt(3), random.nextInt(100) - 50));
        }
        int cut = random.nextInt(ticks.size());
        try (var before = start(null, "--cached-symbols=1")) {
            feed(before, ticks.subList(0, cut));
            try (var after = start(before.save(), "--cached-symbols=1")) {
                feed(after, ticks.subList(cut, ticks.size()));
                after.processWatermark(Long.MAX_VALUE);
                List<Object> results = new ArrayList<>(before.output(SpecificRecord.class));
                results.addAll(after.output(SpecificRecord.class));
                assertThat(results).containsExactlyInAnyOrderElementsOf(plainBars(ticks));
            }
        }
    }

    @Property(tries = 20, seed = "2")
    void everyTickIsInABarOrInTheRejectsHoweverWildItsTime(@ForAll long seed) throws Exception {
        var random = new Random(seed);
        try (var job = start(null)) {
            for (int i = 0; i < 1_000; i++) {
                job.processElement(at("A", i % 3 == 0 ? random.nextGaussian() * YEAR : i, 1), i * 1_000L);
                job.processWatermark(i * 1_000L - 1);
            }
            job.processWatermark(Long.MAX_VALUE);
            long inBars =
                    job.output(Bar.class).stream().mapToLong(Bar::getTicks).sum();
            assertThat(inBars + job.output(Reject.class).size()).isEqualTo(1_000);
        }
    }

    @Test
    void aTickForAClosedBarIsRejectedWithItsOrigin() throws Exception {
        try (var job = start(null)) {
            feed(job, List.of(at("A", 1, 1), at("A", 11.9, 2), at("A", 9, 3), at("A", 12, 4), at("A", 9.5, 5)));
            assertThat(job.output(Bar.class)).extracting(Bar::getClose).containsExactly(3.0);
            assertThat(job.output(Reject.class))
                    .extracting(Reject::getReason, Reject::getSymbol, Reject::getOffset)
                    .containsExactly(tuple(RejectReason.LATE, "A", 7L));
        }
    }

    @Test
    void oneStrayDateMakesNoLaterTickLateEvenAfterAFlush() throws Exception {
        try (var job = start(null)) {
            feed(job, List.of(at("A", 1, 1), at("A", YEAR, 99), at("A", 2, 2)));
            job.processWatermark(LONG_AFTER + 60_000);
            job.processElement(at("A", 61, 3), LONG_AFTER + 61_000);
            job.processWatermark(LONG_AFTER + 120_000);
            assertThat(job.output(Reject.class)).isEmpty();
            assertThat(job.output(Bar.class)).extracting(Bar::getClose).containsExactly(2.0, 3.0);
        }
    }

    @Property(tries = 20, seed = "3")
    void noRunOfPostdatedTicksMakesAPunctualOneLate(@ForAll long seed) throws Exception {
        var random = new Random(seed);
        List<Tick> ticks = new ArrayList<>();
        double postdatedShare = random.nextDouble();
        try (var job = start(null)) {
            for (int second = 0; second < 1_000; second++) {
                double ahead = random.nextDouble() < postdatedShare ? 3 + random.nextDouble() * 3_000 : 0;
                ticks.add(at("A", second + ahead, random.nextInt(100)));
                job.processElement(ticks.get(second), second * 1_000L);
                job.processWatermark(second * 1_000L - 1);
            }
            job.processWatermark(Long.MAX_VALUE);
            assertThat(job.output(SpecificRecord.class)).containsExactlyInAnyOrderElementsOf(plainBars(ticks));
        }
    }

    @ParameterizedTest
    @CsvSource({"2s, 19", "1h, 199"})
    void theBarsOfAFeedWhoseClockIsFastWaitForTheTrueTimeUnlessThatSkewIsAllowed(String skew, int bars)
            throws Exception {
        try (var job = start(null, "--clock-skew=" + skew)) {
            for (int second = 0; second < 2_000; second++) {
                job.processElement(at("A", second + 1_800, 1), second * 1_000L);
            }
            assertThat(job.output(Reject.class)).isEmpty();
            assertThat(job.output(Bar.class)).hasSize(bars);
        }
    }

    @Test
    void theLastBarComesOutWhenTheFeedClockPassesItsDueTimeAndNeverByTheWallClock() throws Exception {
        try (var job = start(null)) {
            job.processElement(at("A", 4, 1), 4_000);
            job.setProcessingTime(Long.MAX_VALUE / 2);
            job.processWatermark(14_999);
            assertThat(job.output(Bar.class)).isEmpty();
            job.processWatermark(15_000);
            assertThat(job.output(Bar.class)).hasSize(1);
        }
    }

    @Test
    void theLastBarOfABackfillDoesNotWaitOutItsRealLengthButThatOfPacedHistoryDoes() throws Exception {
        long now = YEAR * 1_000;
        try (var job = start(null, "--bar=1h")) {
            job.processElement(at("PACED", 0, 1), now - 3_600_000);
            job.processElement(at("PACED", 3_600, 2), now);
            job.processElement(at("RUSHED", 0, 1), now);
            job.processElement(at("RUSHED", 3_600, 2), now);
            job.processWatermark(now + 13_000);
            assertThat(job.output(Bar.class))
                    .filteredOn(bar -> bar.getClose() == 2)
                    .extracting(Bar::getSymbol)
                    .containsExactly("RUSHED");
        }
    }

    @Test
    void aVendorsBarKeepsItsOpenHighAndLow() throws Exception {
        try (var job = start(null)) {
            job.processElement(new Tick("A", 0, 5, -100, 4, 9, 2, "a.csv", Tick.FILE, 1), 0);
            job.processWatermark(Long.MAX_VALUE);
            assertThat(job.output(Bar.class))
                    .extracting(Bar::getOpen, Bar::getHigh, Bar::getLow, Bar::getClose, Bar::getVolume)
                    .containsExactly(tuple(4.0, 9.0, 2.0, 5.0, 100.0));
        }
    }

    @Test
    void aSilentSymbolLeavesNoStateAndNoTimer() throws Exception {
        try (var job = start(null, "--expire-after=1d")) {
            job.processElement(at("A", 1, 1), 0);
            job.processWatermark(86_400_000);
            job.save();
            assertThat(job.numKeyedStateEntries()).isOne();
            job.processWatermark(2 * 86_400_000);
            job.save();
            assertThat(job.numKeyedStateEntries()).isZero();
            assertThat(job.numEventTimeTimers()).isZero();
        }
    }

    @Test
    void anotherBarWidthIsRefusedAtTheStart() throws Exception {
        try (var job = start(null)) {
            feed(job, List.of(at("A", 1, 1)));
            OperatorSubtaskState saved = job.save();
            assertThatThrownBy(() -> start(saved, "--bar=1m")).rootCause().hasMessageContaining("bars of 10s");
        }
    }

    @Test
    void aTickAfterTheCloseIsLeftOutButEndsTheLastBarWhichIsCutAtTheClose() throws Exception {
        String[] options = {"--bar=1h", "--bar-zone=+01:00", "--session=01:30-03:00"};
        try (var before = start(null, options)) {
            feed(before, List.of(at("A", 1_799, 9), at("A", 1_800, 1), at("A", 7_199, 2), at("A", 7_200, 9)));
            OperatorSubtaskState saved = before.save();
            assertThatThrownBy(() -> start(saved, "--bar=1h"))
                    .rootCause()
                    .hasMessageContaining("bars of 1h in +01:00, 01:30-03:00, which cannot become bars of 1h;");
            try (var after = start(saved, options)) {
                feed(after, List.of(at("A", 7_202, 9)));
                Instant open = Instant.ofEpochSecond(5_400);
                assertThat(after.output(Bar.class))
                        .containsExactly(
                                new Bar("A", open, open.plusSeconds(1_800), 2.0, 2.0, 2.0, 2.0, 1.0, 1L, false));
            }
        }
    }

    private static Harness<Arrival, BarEvent> start(OperatorSubtaskState saved, String... options) throws Exception {
        List<String> all = new ArrayList<>(List.of(options));
        all.add("--lateness=2s");
        if (all.stream().noneMatch(option -> option.startsWith("--bar"))) {
            all.add("--bar=10s");
        }
        return new Harness<>(
                new BarOperator(JobOptions.parse(all.toArray(String[]::new))),
                Arrival::symbol,
                new BarEventSerializer(),
                saved);
    }

    private static void feed(Harness<Arrival, BarEvent> job, List<Tick> ticks) throws Exception {
        for (Tick tick : ticks) {
            job.processElement(tick, LONG_AFTER);
        }
    }

    private static List<Bar> plainBars(List<Tick> ticks) {
        long width = 10 * Micros.SECOND;
        return ticks.stream()
                .sorted(Comparator.comparingLong(Tick::time))
                .collect(Collectors.groupingBy(tick -> List.of(tick.symbol(), Math.floorDiv(tick.time(), width))))
                .values()
                .stream()
                .map(own -> {
                    long start = Math.floorDiv(own.get(0).time(), width) * width;
                    var prices = own.stream().mapToDouble(Tick::price).summaryStatistics();
                    return new Bar(
                            own.get(0).symbol(),
                            Micros.toInstant(start),
                            Micros.toInstant(start + width),
                            own.get(0).price(),
                            prices.getMax(),
                            prices.getMin(),
                            own.get(own.size() - 1).price(),
                            (double) own.size(),
                            (long) own.size(),
                            false);
                })
                .toList();
    }
}
