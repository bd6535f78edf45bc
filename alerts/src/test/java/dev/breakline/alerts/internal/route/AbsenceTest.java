package dev.breakline.alerts.internal.route;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedStatus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class AbsenceTest {

    @Test
    void whatWasMissedIsOneSummaryAndANewcomersHistoryIsNone(@TempDir Path folder) throws Exception {
        try (var receiver = new Receiver()) {
            var rig = new RouteRig(folder.resolve("refused"), "--webhook", receiver.url(), "--send=moves,breaks");
            rig.now = SampleResults.time(100);
            rig.feeds.put(downloaded("ETH", true));
            rig.feeds.put(downloaded("NEW", false));

            rig.read(SampleResults.flash("ETH", 0), SampleResults.drop("ETH", 0), SampleResults.drop("NEW", 0))
                    .sendUntil(rig.now.plusSeconds(10));
            rig.read(SampleResults.move("ETH", 0, 60, 90, 30), SampleResults.drop("ETH", 99))
                    .sendUntil(rig.now.plusSeconds(60));

            assertThat(receiver.ids()).hasSize(2).startsWith("ETH-JUMP-99");
            JsonNode summary = receiver.requests().get(1).json();
            assertThat(summary.get("missed").findValuesAsText("id")).containsExactly("ETH-move", "ETH-JUMP-0");
            assertThat(summary.get("text").asText())
                    .startsWith("While Breakline was away: 2 events. The greatest: ETH is down 10%");
        }
    }

    private static FeedStatus downloaded(String symbol, boolean missed) {
        long until = Micros.of(SampleResults.time(90));
        Downloads history = Downloads.NONE.and(new Downloads.Period(Micros.of(SampleResults.time(-1)), until, missed));
        return new FeedStatus(symbol, "feed", until, until, history, null, null, false);
    }
}
