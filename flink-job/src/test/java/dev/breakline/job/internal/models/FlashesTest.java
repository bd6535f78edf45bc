package dev.breakline.job.internal.models;

import static dev.breakline.job.internal.Ticks.at;
import static dev.breakline.schemas.FlashStatus.CONFIRMED;
import static dev.breakline.schemas.FlashStatus.RAISED;
import static dev.breakline.schemas.FlashStatus.WITHDRAWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.Harness;
import dev.breakline.job.internal.bars.BarEvent;
import dev.breakline.job.internal.bars.BarEventSerializer;
import dev.breakline.job.internal.bars.BarOperator;
import dev.breakline.job.internal.bars.Lookout;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.state.ResultSerializer;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import dev.breakline.schemas.FlashSeverity;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bars of a minute and six ticks, which move by about 0.1. */
class FlashesTest {
    private static final int TICKS = 6 * 320;
    /** The second tick of its bar. */
    private static final int ONSET = 6 * 300 + 1;

    @ParameterizedTest
    @ValueSource(strings = {"0s", "15s", "10m"})
    void aJumpIsRaisedByItsSecondTickWhateverTheLatenessAndConfirmedByItsBreak(String lateness) throws Exception {
        List<Tick> ticks = tape(i -> i >= ONSET ? -3 : 0);
        try (var job = new Job("--lateness=" + lateness)) {
            assertThat(job.feed(ticks.subList(0, ONSET + 1))).isEmpty();
            Flash raised = job.feed(ticks.subList(ONSET + 1, ONSET + 2)).get(0);
            assertThat(raised)
                    .extracting(Flash::getDirection, Flash::getSeverity, Flash::getTime, Flash::getDetectedAt)
                    .containsExactly(FlashDirection.DOWN, FlashSeverity.CRITICAL, time(ONSET), time(ONSET + 1));
            assertThat(raised.getPrice() - raised.getBefore()).isCloseTo(-3, within(0.4));

            List<Flash> later = job.feed(ticks.subList(ONSET + 2, TICKS));
            Break jump = job.models.output(Break.class).get(0);
            assertThat(later)
                    .extracting(Flash::getId, Flash::getStatus, Flash::getBreakId, Flash::getDetectedAt)
                    .containsExactly(tuple(raised.getId(), CONFIRMED, jump.getId(), jump.getDetectedAt()));
            assertThat(raised.getId()).isNotEqualTo(jump.getId());
        }
    }

    @Test
    void neitherABadPrintNorOneToEachSideRaisesAny() throws Exception {
        assertThat(flashes(tape(i -> i == ONSET ? 50 : 0))).isEmpty();
        assertThat(flashes(tape(i -> i == ONSET ? 50 : i == ONSET + 1 ? -50 : 0)))
                .isEmpty();
    }

    @Test
    void aDipThatNoCloseShowsIsWithdrawnAtTheClose() throws Exception {
        assertThat(flashes(tape(i -> i >= ONSET && i < ONSET + 3 ? -3 : 0)))
                .extracting(Flash::getStatus, Flash::getDetectedAt)
                .containsExactly(tuple(RAISED, time(ONSET + 1)), tuple(WITHDRAWN, time(ONSET + 5)));
    }

    @Test
    void aShockThatBuildsIsRaisedOnceFromWhereItBegan() throws Exception {
        List<Flash> flashes = flashes(tape(i -> 0.07 * Math.min(Math.max(i - ONSET, 0), 24)));
        assertThat(flashes).extracting(Flash::getStatus).containsExactly(RAISED, CONFIRMED);
        assertThat(flashes.get(0).getDetectedAt()).isBefore(time(ONSET + 24));
        assertThat(flashes.get(0).getPrice() - flashes.get(0).getBefore()).isGreaterThan(0.7);
    }

    @Test
    void theFirstTicksAfterANightRaiseOne() throws Exception {
        List<Tick> ticks = new ArrayList<>(tape(i -> 0));
        ticks.addAll(List.of(at("A", 86_400, 130), at("A", 86_401, 130)));
        assertThat(flashes(ticks)).extracting(Flash::getDetectedAt).containsExactly(Instant.ofEpochSecond(86_401));
    }

    @Test
    void whereRowsAreBarsItComesWithTheRowThatMoved() throws Exception {
        List<Tick> ticks = tape(i -> i >= ONSET ? 3 : 0);
        List<Tick> rows = IntStream.rangeClosed(0, 301)
                .mapToObj(bar -> ticks.get(6 * bar))
                .toList();
        assertThat(flashes(rows))
                .extracting(Flash::getTime, Flash::getDetectedAt)
                .containsExactly(tuple(time(6 * 301), time(6 * 302)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--kinds=DRIFT", "--min-size=5", "--min-percent=5", "--alert-from=1970-01-01T05:10:00Z"})
    void whatWithholdsTheBreakWithholdsTheFlash(String option) throws Exception {
        assertThat(flashes(tape(i -> i >= ONSET ? 3 : 0), option)).isEmpty();
    }

    @Test
    void aFlashOfASymbolThatIsForgottenIsWithdrawnButNotAtTheEndOfAReplay() throws Exception {
        List<Tick> ticks = tape(i -> i >= ONSET ? 3 : 0).subList(0, ONSET + 2);
        try (var silent = new Job("--expire-after=1d");
                var ended = new Job("--expire-after=1d")) {
            silent.feed(ticks);
            ended.feed(ticks);
            assertThat(silent.pass(2 * 86_400_000L))
                    .extracting(Flash::getStatus)
                    .containsExactly(WITHDRAWN);
            assertThat(ended.pass(Long.MAX_VALUE)).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "20, 0", "4, 1", "0.1, 0"})
    void aJumpSoonAfterADeclaredSplitIsRaisedAsIfThereHadBeenNone(double ratio, int tickInBar, @TempDir Path folder)
            throws Exception {
        int first = ONSET - 61 + tickInBar;
        Path splits = Files.writeString(folder.resolve("splits.csv"), "A," + time(first) + "," + ratio);
        List<Tick> ticks = tape(i -> i >= ONSET ? -0.8 : 0);
        List<Tick> traded = IntStream.range(0, TICKS)
                .mapToObj(i -> at("A", 10 * i, ticks.get(i).price() / (i < first ? 1 : ratio)))
                .toList();

        assertThat(flashes(traded, "--splits=" + splits))
                .isNotEmpty()
                .map(Flash::getDetectedAt)
                .isEqualTo(flashes(ticks).stream().map(Flash::getDetectedAt).toList());
    }

    @Property(tries = 5, seed = "1")
    void neitherARestartNorWhenBarsCloseChangesOneAndEachGetsOneVerdict(@ForAll long seed) throws Exception {
        List<Tick> ticks = wildTape(new Random(seed));
        List<Flash> whole = flashes(ticks, "--lateness=25s");
        int cut = (int) (whole.get(0).getDetectedAt().getEpochSecond() / 10 + 1);
        List<Flash> pieces = new ArrayList<>();
        try (var before = new Job("--lateness=0s")) {
            pieces.addAll(before.feed(ticks.subList(0, cut)));
            try (var after = new Job(before, "--lateness=0s")) {
                pieces.addAll(after.feed(ticks.subList(cut, ticks.size())));
            }
        }
        assertThat(pieces).containsExactlyInAnyOrderElementsOf(whole);
        assertThat(whole.stream().filter(flash -> flash.getStatus() != RAISED).map(Flash::getId))
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(whole.stream()
                        .filter(flash -> flash.getStatus() == RAISED)
                        .map(Flash::getId)
                        .toList());
    }

    @Property(tries = 5, seed = "3")
    void aFeedsLookoutHoldsBackManyTicksButNoneThatGivesAFlashOrABar(@ForAll long seed) throws Exception {
        var random = new Random(seed);
        List<Tick> ticks = wildTape(random);
        int feedStart = random.nextInt(90);
        var lookout = new Lookout(JobOptions.parse("--lateness=15s"));
        int heldBack = 0;
        try (var job = new Job("--lateness=15s")) {
            for (int i = 0; i < ticks.size(); i++) {
                boolean urgent = i < feedStart || lookout.isUrgent(ticks.get(i));
                job.bars.processElement(
                        ticks.get(i), Micros.toMillis(ticks.get(i).time()));
                boolean closed = !job.bars.output(Bar.class).isEmpty();
                boolean flashed =
                        !job.pass(Micros.toMillis(ticks.get(i).time())).isEmpty();
                assertThat(urgent || !(closed || flashed)).as("tick %d", i).isTrue();
                heldBack += urgent ? 0 : 1;
            }
        }
        assertThat(heldBack).isGreaterThan(TICKS / 4);
    }

    @Property(tries = 10, seed = "2")
    void theTripwireHidesNothingFromTheDetector(@ForAll long seed) throws Exception {
        List<Tick> ticks = wildTape(new Random(seed));
        var models = new SymbolModels("A", JobOptions.parse());
        List<SpecificRecord> alarms = new ArrayList<>();
        for (int i = 1; i < ticks.size(); i++) {
            Tick last = ticks.get(i - 1);
            Tick tick = ticks.get(i);
            if (i % 6 == 0) {
                models.detect(
                        new Bar("A", time(i - 6), time(i), 0.0, 0.0, 0.0, last.price(), 0.0, 6L, false), alarms::add);
            }
            var pair = new BarEvent.Excursion(
                    "A", Micros.of(time(i - i % 6)), last.time(), last.price(), tick.time(), tick.price(), List.of());
            FlashBounds bounds = models.alarms().boundsFor(pair);
            if (bounds.areBrokenBy(pair)) {
                alarms.add(models.alarms().raise(pair, bounds));
            }
        }
        assertThat(flashes(ticks, "--lateness=0s"))
                .isNotEmpty()
                .isEqualTo(alarms.stream().filter(Flash.class::isInstance).toList());
    }

    private static List<Flash> flashes(List<Tick> ticks, String... options) throws Exception {
        try (var job = new Job(options)) {
            return job.feed(ticks);
        }
    }

    private static List<Tick> tape(IntToDoubleFunction shift) {
        var random = new Random(5);
        List<Tick> ticks = new ArrayList<>();
        double walk = 100;
        for (int i = 0; i < TICKS; i++) {
            walk += 0.04 * random.nextGaussian();
            ticks.add(at("A", 10 * i, walk + shift.applyAsDouble(i)));
        }
        return ticks;
    }

    /** Jumps and dips of all sizes, and a calm end in which they are settled. */
    private static List<Tick> wildTape(Random random) {
        double[] shifts = new double[TICKS];
        for (int event = 0; event < 12; event++) {
            int from = 700 + random.nextInt(TICKS - 800);
            int to = random.nextBoolean() ? TICKS : from + random.nextInt(15);
            double size = 1.5 * random.nextGaussian();
            IntStream.range(from, to).forEach(i -> shifts[i] += size);
        }
        return tape(i -> shifts[i]);
    }

    private static Instant time(int tick) {
        return Instant.ofEpochSecond(10L * tick);
    }

    /** The two operators, with the wire between them. */
    private static final class Job implements AutoCloseable {
        final Harness<Arrival, BarEvent> bars;
        final Harness<BarEvent, SpecificRecord> models;

        Job(String... options) throws Exception {
            this(null, options);
        }

        Job(Job before, String... options) throws Exception {
            JobSettings settings = JobOptions.parse(options);
            bars = new Harness<>(
                    new BarOperator(settings),
                    Arrival::symbol,
                    new BarEventSerializer(),
                    before == null ? null : before.bars.save());
            models = new Harness<>(
                    new ModelOperator(settings),
                    BarEvent::symbol,
                    new ResultSerializer(),
                    before == null ? null : before.models.save());
        }

        List<Flash> feed(List<Tick> ticks) throws Exception {
            for (Tick tick : ticks) {
                bars.processElement(tick, Micros.toMillis(tick.time()));
            }
            return pass(Micros.toMillis(ticks.get(ticks.size() - 1).time()));
        }

        /** Returns the flashes since the last call. */
        List<Flash> pass(long clock) throws Exception {
            bars.processWatermark(clock);
            var wire = new BarEventSerializer();
            for (var sent : bars.extractOutputStreamRecords()) {
                byte[] bytes = InstantiationUtil.serializeToByteArray(wire, sent.getValue());
                models.processElement(InstantiationUtil.deserializeFromByteArray(wire, bytes), sent.getTimestamp());
            }
            bars.getOutput().clear();
            models.processWatermark(clock);
            var sent = models.getSideOutput(ModelOperator.FLASHES);
            List<Flash> flashes = new ArrayList<>();
            while (sent != null && !sent.isEmpty()) {
                flashes.add((Flash) sent.remove().getValue());
            }
            return flashes;
        }

        @Override
        public void close() throws Exception {
            bars.close();
            models.close();
        }
    }
}
