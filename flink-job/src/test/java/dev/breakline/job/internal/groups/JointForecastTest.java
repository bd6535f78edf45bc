package dev.breakline.job.internal.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.job.internal.Harness;
import dev.breakline.job.internal.bars.MemberEvent;
import dev.breakline.job.internal.bars.MemberEvent.Opened;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.config.Basket.Purpose;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.state.ResultSerializer;
import dev.breakline.schemas.Forecast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.junit.jupiter.api.Test;

class JointForecastTest {
    private static final long MINUTE = 60_000_000;
    private static final int BARS = 400;

    @Test
    void theTermsShowWhichSymbolLeads() throws Exception {
        Forecast last = inStep(bars(BARS)).stream()
                .filter(forecast -> forecast.getSymbol().equals("LAG"))
                .reduce((earlier, later) -> later)
                .orElseThrow();
        assertThat(last.getModel()).isEqualTo("varma");
        assertThat(last.getTerms()).anyMatch(term -> term.getSymbol().equals("LEAD") && term.getWeight() > 0.5);
    }

    @Test
    void aSilentMemberDoesNotStallTheOthers() throws Exception {
        assertThat(inStep(bars(200)))
                .last()
                .matches(forecast -> forecast.getMadeAt().getEpochSecond() > 60 * (BARS - 20));
    }

    @Test
    void aMemberFarBehindAndARestoreChangeNoForecast() throws Exception {
        List<MemberEvent> oneAfterTheOther = new ArrayList<>(bars(300));
        oneAfterTheOther.sort(Comparator.comparing(MemberEvent::symbol));
        try (var first = start(null, "pair=LEAD,LAG")) {
            for (MemberEvent bar : oneAfterTheOther.subList(0, 901)) {
                first.processElement(bar, 0);
            }
            try (var second = start(first.save(), "pair=LEAD,LAG")) {
                for (MemberEvent bar : oneAfterTheOther.subList(901, oneAfterTheOther.size())) {
                    second.processElement(bar, 0);
                }
                second.processWatermark(60_000);
                List<Forecast> joined = new ArrayList<>(first.output(Forecast.class));
                joined.addAll(second.output(Forecast.class));
                assertThat(joined).isNotEmpty().isEqualTo(inStep(bars(300)));
            }
        }
    }

    @Test
    void aRowWaitsForABarThatIsStillOpen() {
        var alignment = new Alignment(new Basket(Purpose.GROUP, "pair", List.of("A", "B"), 1));
        alignment.opened("B", 0);
        alignment.closed(priced("A", 0, 5), 0);
        alignment.opened("A", 0);
        assertThat(alignment.release(Long.MAX_VALUE)).isNull();
        alignment.closed(priced("B", 0, 6), 0);
        assertThat(alignment.release(0).bars()).extracting(Priced::close).containsExactly(5.0, 6.0);
    }

    @Test
    void aRowThatWaitedInTheFirstLayoutStillWaits() {
        var saved = new SnapshotWriter();
        saved.writeLongs(new long[] {0, -MINUTE});
        saved.writeLong(-MINUTE);
        saved.writeInt(1);
        saved.writeLong(0);
        saved.writeDoubles(new double[] {5, Double.NaN});
        saved.writeInt(0b10);
        saved.writeLong(3_000);
        var alignment = new Alignment(new Basket(Purpose.GROUP, "pair", List.of("A", "B"), 1));
        alignment.restoreFirstLayout(
                new SnapshotReader(saved.finish()),
                JobOptions.parse().defaults().bars());
        assertThat(alignment.release(Long.MAX_VALUE)).isNull();
        alignment.closed(priced("B", 0, 6), 0);
        assertThat(alignment.release(0).bars()).containsExactly(priced("A", 0, 5), priced("B", 0, 6));
    }

    @Test
    void otherMembersUnderASavedNameAreRefused() throws Exception {
        try (var first = start(null, "pair=LEAD,LAG")) {
            first.processElement(bars(1).get(0), 0);
            OperatorSubtaskState saved = first.save();
            assertThatThrownBy(() -> start(saved, "pair=LEAD,OTHER"))
                    .rootCause()
                    .hasMessageContaining("[LEAD, LAG]");
        }
    }

    private static List<Forecast> inStep(List<MemberEvent> bars) throws Exception {
        try (var job = start(null, "pair=LEAD,LAG")) {
            for (MemberEvent bar : bars) {
                long clock = (bar instanceof Priced priced ? priced.start() : ((Opened) bar).start()) / 1_000;
                job.processWatermark(clock - 1);
                job.processElement(bar, clock);
            }
            job.processWatermark(BARS * 60_000L);
            return job.output(Forecast.class);
        }
    }

    private static List<MemberEvent> bars(int laggingBars) {
        var random = new Random(5);
        List<MemberEvent> bars = new ArrayList<>();
        double lead = 100;
        double lag = 50;
        double move = 0;
        for (int i = 0; i < BARS; i++) {
            lag += 0.8 * move + 0.3 * random.nextGaussian();
            move = random.nextGaussian();
            lead += move;
            for (String symbol : i < laggingBars ? List.of("LEAD", "LAG") : List.of("LEAD")) {
                bars.add(new Opened("pair", symbol, i * MINUTE));
                bars.add(priced(symbol, i, symbol.equals("LEAD") ? lead : lag));
            }
        }
        return bars;
    }

    private static Priced priced(String symbol, int bar, double close) {
        return new Priced("pair", symbol, bar * MINUTE, (bar + 1) * MINUTE, close, 1);
    }

    private static Harness<MemberEvent, SpecificRecord> start(OperatorSubtaskState saved, String group)
            throws Exception {
        return new Harness<>(
                new BasketOperator(JobOptions.parse("--group", group)),
                MemberEvent::basket,
                new ResultSerializer(),
                saved);
    }
}
