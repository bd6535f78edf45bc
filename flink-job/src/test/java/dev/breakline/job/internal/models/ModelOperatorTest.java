package dev.breakline.job.internal.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.job.internal.Harness;
import dev.breakline.job.internal.bars.BarEvent;
import dev.breakline.job.internal.bars.BarEvent.Closed;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.state.ResultSerializer;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Segment;
import dev.breakline.topics.internal.ResultKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelOperatorTest {
    private static final int BARS = 900;

    @ParameterizedTest
    @ValueSource(
            strings = {"--model=ar", "--model=arma", "--model=ssa", "--model=spars", "--model=glm", "--residuals=auto"})
    void restoredMidStreamItGivesTheSameLaterOutput(String option) throws Exception {
        double[] closes = walk(100, 0.1);
        closes[598] += 4;
        try (var whole = start(null, option);
                var first = start(null, option)) {
            feed(whole, closes, 0, BARS);
            feed(first, closes, 0, 599);
            try (var second = start(first.save(), option)) {
                feed(second, closes, 599, BARS);
                List<SpecificRecord> joined = new ArrayList<>(first.extractOutputValues());
                joined.addAll(second.extractOutputValues());
                assertThat(joined).isEqualTo(whole.extractOutputValues());
                assertThat(second.output(Forecast.class)).isNotEmpty();
                assertThat(second.output(Break.class)).isNotEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"time", "watermark", "checkpoint", "end"})
    void aBreakLeavesAtOnceAndItsBarFollowsBeforeAnythingCouldLoseIt(String cause) throws Exception {
        double[] closes = walk(100, 0.1);
        closes[300] += 6;
        try (var job = start(null)) {
            feed(job, closes, 0, 301);
            job.getOutput().clear();
            job.processElement(new Closed(bar(301, closes[301])), 0);
            assertThat(job.extractOutputValues()).singleElement().isInstanceOf(Break.class);
            switch (cause) {
                case "time" -> job.setProcessingTime(job.getProcessingTime() + 100);
                case "watermark" -> job.processWatermark(1);
                case "checkpoint" -> job.save();
                default -> job.getOperator().finish();
            }
            assertThat(job.output(Bar.class)).extracting(Bar::getTime).containsExactly(minute(301));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 100})
    void neitherTheCacheNorTheWaitChangesAResult(int cached) throws Exception {
        double[] closes = walk(100, 0.1);
        closes[200] += 6;
        try (var prompt = start(null);
                var waiting = start(null, "--cached-symbols=" + cached)) {
            for (int i = 0; i < 4 * 300; i++) {
                for (var job : List.of(prompt, waiting)) {
                    Bar bar = bar(i / 4, closes[i / 4] * (1 + i % 4));
                    bar.setSymbol("S" + i % 4);
                    job.processElement(new Closed(bar), 0);
                }
                prompt.setProcessingTime(1_000L * (i + 1));
            }
            waiting.save();
            for (ResultKind kind :
                    List.of(ResultKind.BARS, ResultKind.BREAKS, ResultKind.SEGMENTS, ResultKind.FORECASTS)) {
                assertThat(waiting.output(kind.type())).isNotEmpty().isEqualTo(prompt.output(kind.type()));
            }
        }
    }

    @Test
    void aCheckpointStillBeingWrittenIsNotChangedByTheNextOne() throws Exception {
        double[] closes = walk(100, 0.1);
        try (var first = start(null, "--forecast-every=1")) {
            feed(first, closes, 0, 590);
            first.save();
            feed(first, closes, 590, 600);
            var slow = first.startSaving();
            first.getOutput().clear();
            feed(first, closes, 600, 610);
            first.save();
            try (var second = start(slow.call(), "--forecast-every=1")) {
                feed(second, closes, 600, 610);
                assertThat(second.extractOutputValues()).isEqualTo(first.extractOutputValues());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "0, 0", "-40, 1", "1e-12, 1e-15", "1e15, 1e11", "1e99, 1e96", "1e-200, 1e-203"})
    void everyNumberIsFiniteAtAnyScale(double level, double step) throws Exception {
        try (var job = start(null, "--forecast-every=1")) {
            feed(job, walk(level, step), 0, BARS);
            assertThat(job.output(Forecast.class)).hasSizeGreaterThan(BARS * 9 / 10);
            assertThat(job.extractOutputValues())
                    .map(RecordJson::write)
                    .noneMatch(json -> json.matches(".*(NaN|Infinity).*"));
        }
    }

    @Test
    void aBadPrintIsOneSpikeAndBendsNeitherTheTrendNorTheForecasts() throws Exception {
        double[] closes = walk(100, 0.01);
        closes[500] = 1_000;
        try (var job = start(null, "--forecast-every=1")) {
            feed(job, closes, 0, BARS);
            assertThat(job.output(Break.class))
                    .filteredOn(found -> Math.abs(found.getTime().getEpochSecond() / 60 - 500) < 20)
                    .extracting(Break::getKind)
                    .containsExactly(Kind.SPIKE);
            assertThat(job.output(Segment.class))
                    .filteredOn(Segment::getSettled)
                    .isNotEmpty()
                    .allMatch(segment -> Math.abs(segment.getEndPrice() - 100) < 2);
            assertThat(job.output(Forecast.class))
                    .filteredOn(forecast -> forecast.getMadeAt().isAfter(minute(510)))
                    .allMatch(forecast -> forecast.getForecast().get(0).getHigh()
                                    - forecast.getForecast().get(0).getLow()
                            < 0.1);
        }
    }

    @Test
    void breaksUpToTheAlertTimeAreLearntFromButNotRaised() throws Exception {
        double[] closes = walk(100, 0.1);
        closes[300] += 5;
        closes[700] += 5;
        try (var all = start(null);
                var later = start(null, "--alert-from=" + minute(500))) {
            feed(all, closes, 0, BARS);
            feed(later, closes, 0, BARS);
            List<Break> wanted = all.output(Break.class).stream()
                    .filter(found -> found.getDetectedAt().isAfter(minute(500)))
                    .toList();
            assertThat(later.output(Break.class))
                    .isNotEmpty()
                    .hasSizeLessThan(all.output(Break.class).size())
                    .isEqualTo(wanted);
        }
    }

    @ParameterizedTest
    @CsvSource({"ar, arma", "none, ar", "glm, ar", "arma, none"})
    void savedStateTakesAnotherModel(String before, String after) throws Exception {
        double[] closes = walk(100, 0.1);
        try (var first = start(null, "--model=" + before)) {
            feed(first, closes, 0, 400);
            try (var second = start(first.save(), "--model=" + after)) {
                feed(second, closes, 400, BARS);
                assertThat(second.output(Bar.class)).noneMatch(Bar::getWarmingUp);
                assertThat(second.output(Forecast.class).stream()
                                .map(Forecast::getModel)
                                .distinct())
                        .isEqualTo(after.equals("none") ? List.of() : List.of(after));
            }
        }
    }

    @Test
    void aLongSilenceStartsTheWarmUpAgainAndThenFreesTheState() throws Exception {
        try (var job = start(null, "--expire-after=1d")) {
            feed(job, walk(100, 0.1), 0, 300);
            job.processElement(new Closed(bar(2_000, 100)), 0);
            job.save();
            assertThat(job.output(Bar.class).subList(299, 301))
                    .extracting(Bar::getWarmingUp)
                    .containsExactly(false, true);
            job.processWatermark(2 * 86_400_000);
            assertThat(job.numKeyedStateEntries() + job.numEventTimeTimers()).isZero();
        }
    }

    private static Harness<BarEvent, SpecificRecord> start(OperatorSubtaskState saved, String... options)
            throws Exception {
        return new Harness<>(
                new ModelOperator(JobOptions.parse(options)), BarEvent::symbol, new ResultSerializer(), saved);
    }

    private static void feed(Harness<BarEvent, SpecificRecord> job, double[] closes, int from, int to)
            throws Exception {
        for (int i = from; i < to; i++) {
            job.processElement(new Closed(bar(i, closes[i])), 0);
        }
        job.setProcessingTime(job.getProcessingTime() + 1_000);
    }

    private static Bar bar(int minute, double close) {
        return new Bar(
                "A",
                minute(minute),
                minute(minute + 1),
                close,
                close,
                close,
                close,
                100.0 + minute * 37 % 50,
                1L,
                false);
    }

    private static Instant minute(int minute) {
        return Instant.ofEpochSecond(60L * minute);
    }

    private static double[] walk(double level, double step) {
        var random = new Random(3);
        double[] closes = new double[BARS];
        for (int i = 0; i < BARS; i++) {
            closes[i] = (i == 0 ? level : closes[i - 1]) + step * random.nextGaussian();
        }
        return closes;
    }
}
