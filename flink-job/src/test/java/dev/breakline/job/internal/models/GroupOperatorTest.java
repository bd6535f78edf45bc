package dev.breakline.job.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.job.internal.Harness;
import dev.breakline.job.internal.bars.MemberBar;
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

class GroupOperatorTest {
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
        List<MemberBar> oneAfterTheOther = new ArrayList<>(bars(300));
        oneAfterTheOther.sort(Comparator.comparing(MemberBar::symbol));
        try (var first = start(null, "pair=LEAD,LAG")) {
            for (MemberBar bar : oneAfterTheOther.subList(0, 901)) {
                first.processElement(bar, 0);
            }
            try (var second = start(first.save(), "pair=LEAD,LAG")) {
                for (MemberBar bar : oneAfterTheOther.subList(901, oneAfterTheOther.size())) {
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
        var alignment = new Alignment(2);
        alignment.opened(1, 0);
        alignment.closed(0, 0, 5, 0);
        assertThat(alignment.release(Long.MAX_VALUE)).isNull();
        alignment.closed(1, 0, 6, 0);
        assertThat(alignment.release(0).closes()).containsExactly(5, 6);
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

    private static List<Forecast> inStep(List<MemberBar> bars) throws Exception {
        try (var job = start(null, "pair=LEAD,LAG")) {
            for (MemberBar bar : bars) {
                job.processWatermark(bar.start() / 1_000 - 1);
                job.processElement(bar, bar.start() / 1_000);
            }
            job.processWatermark(BARS * 60_000L);
            return job.output(Forecast.class);
        }
    }

    private static List<MemberBar> bars(int laggingBars) {
        var random = new Random(5);
        List<MemberBar> bars = new ArrayList<>();
        double lead = 100;
        double lag = 50;
        double move = 0;
        for (int i = 0; i < BARS; i++) {
            lag += 0.8 * move + 0.3 * random.nextGaussian();
            move = random.nextGaussian();
            lead += move;
            for (String symbol : i < laggingBars ? List.of("LEAD", "LAG") : List.of("LEAD")) {
                bars.add(new MemberBar("pair", symbol, i * MINUTE, false, 0));
                bars.add(new MemberBar("pair", symbol, i * MINUTE, true, symbol.equals("LEAD") ? lead : lag));
            }
        }
        return bars;
    }

    private static Harness<MemberBar, SpecificRecord> start(OperatorSubtaskState saved, String group) throws Exception {
        return new Harness<>(
                new GroupOperator(JobOptions.parse("--group", group)), MemberBar::group, new ResultSerializer(), saved);
    }
}
