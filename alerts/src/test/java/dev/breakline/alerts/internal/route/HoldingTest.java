package dev.breakline.alerts.internal.route;

import static dev.breakline.alerts.support.SampleResults.move;
import static dev.breakline.alerts.support.SampleResults.turn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.internal.event.Alert.Notice;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.schemas.TurnKind;
import dev.breakline.topics.internal.mutes.Mute;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample events are of 09:00 UTC on Monday 4 March 2024. */
@Timeout(120)
class HoldingTest {

    private static final Instant TEN = Instant.parse("2024-03-04T10:00:00Z");

    @TempDir
    private Path folder;

    @AutoClose
    private final Receiver receiver = new Receiver();

    HoldingTest() throws IOException {}

    @Test
    void onlyWhatIsCriticalPassesQuietHoursAndTheRestComesAtTheirEndGreatestFirst() throws Exception {
        RouteRig rig = rig("--quiet-hours=17:00-19:00", "--display-zone=Asia/Tokyo");
        rig.read(move("SMALL", 0, 5, 104, 3), move("HUGE", 0, 5, 130, 90), move("LARGE", 0, 5, 110, 20));
        rig.pipeline.accept(new Notice("feed", "the feed is down", "Since nine.", false), rig.now);
        rig.sendUntil(TEN.minusMillis(1));
        assertThat(receiver.ids()).containsExactly("HUGE-move");

        rig.sendUntil(TEN);

        JsonNode summary = receiver.requests().get(1).json();
        assertThat(summary.get("missed").findValuesAsText("symbol")).containsExactly("LARGE", "SMALL");
        assertThat(summary.get("summary").asText()).isEqualTo("quiet-hours");
        assertThat(summary.get("breaks")).isEmpty();
        assertThat(summary.get("text").asText())
                .startsWith("During quiet hours: 2 events. The greatest: LARGE is up 10%");
        assertThat(summary.get("details").asText())
                .contains("• Mon 18:01 SMALL is up 4%", "• The feed is down. Since nine.");
    }

    @ParameterizedTest
    @CsvSource({
        "22:00-07:00, 2024-03-10T04:00:00Z, 2024-03-10T11:00:00Z",
        "22:00-07:00, 2024-11-03T03:00:00Z, 2024-11-03T12:00:00Z",
        "01:00-02:30, 2024-03-10T06:30:00Z, 2024-03-10T07:30:00Z",
        "00:00-01:30, 2024-11-03T04:30:00Z, 2024-11-03T05:30:00Z"
    })
    void quietHoursEndByTheLocalClockWhenSummerTimeChanges(String hours, Instant held, Instant end) throws Exception {
        RouteRig rig = rig("--quiet-hours=" + hours, "--display-zone=America/New_York");
        rig.now = held;
        rig.read(move("A", 0, 5, 104, 3));

        assertThat(rig.pipeline.due(held)).contains(end);
    }

    @Test
    void whatIsHeldSurvivesARestartAndIsForgottenOnceSent() throws Exception {
        RouteRig first = rig("--quiet-hours=08:00-10:00");
        first.read(move("A", 0, 5, 104, 3), turn("GAP", TurnKind.REVERSION, 5)).sendAll();
        RouteRig second = rig("--quiet-hours=08:00-10:00");
        first.pipeline
                .holds()
                .takeChanges()
                .forEach((name, json) -> second.pipeline.holds().restore(name, json, TEN));

        second.read(move("A", 0, 5, 104, 3)).sendUntil(TEN);

        assertThat(receiver.requests().get(0).json().get("missed").findValuesAsText("id"))
                .containsExactly("A-move", "GAP-REVERSION");
        assertThat(second.pipeline.holds().takeChanges().values())
                .singleElement()
                .matches(JsonNode::isNull);
    }

    @Test
    void aMuteHoldsEvenTheCriticalOnItsOwnRouteAndItsEndSaysHowMuch() throws Exception {
        RouteRig rig = rig();
        rig.mutes.addAll(
                List.of(new Mute("*SOL*", null, TEN), new Mute("BTC", "other", TEN), new Mute("IDLE", null, TEN)));
        rig.read(move("x:SOL", 0, 5, 130, 90), move("x:SOL", 1, 9, 150, 300), move("BTC", 0, 5, 104, 3))
                .sendUntil(TEN);

        assertThat(texts()).hasSize(3);
        assertThat(texts().get(0)).contains("BTC is up");
        assertThat(texts().get(1)).startsWith("The mute of *SOL* has ended. It held back 1 event. x:SOL is up 50%");
        assertThat(texts().get(2)).isEqualTo("The mute of IDLE has ended. It held back nothing");
    }

    @Test
    void aDigestHasWhatWasTooSmallToSendAndComesEvenIfNothingHappened() throws Exception {
        RouteRig rig = rig("--digest=10:00", "--rarer-than=1w", "--except-symbols=NO");
        rig.read(move("A", 0, 5, 104, 3), move("NO", 0, 5, 104, 3)).sendUntil(TEN.plus(Duration.ofHours(47)));

        assertThat(texts())
                .containsExactly(
                        "Daily digest: 1 event. A is up 4% in a minute, to 104: about once in 3 days",
                        "Daily digest: nothing happened");
        assertThat(receiver.ids()).doesNotHaveDuplicates();
    }

    @Test
    void aFloodKeepsItsGreatestAndCountsTheRest() throws Exception {
        RouteRig rig = rig("--quiet-hours=08:00-10:00");
        IntStream.range(0, 1_200).forEach(i -> rig.read(move("S" + i, 0, 5, 104, 2 + i / 1e3)));
        assertThat(rig.pipeline.holds().takeChanges().toString()).hasSizeLessThan(900_000);
        rig.sendUntil(TEN);

        assertThat(texts()).singleElement().asString().contains("1,200 events. The greatest: S1199");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--quiet-hours=22:00", "--quiet-hours=7:00-07:00", "--quiet-hours=22-7", "--digest=25:00"})
    void aTimeOfDayThatIsNoneIsRefused(String option) {
        assertThatThrownBy(() -> rig(option)).hasMessageContaining("such as");
    }

    private RouteRig rig(String... more) {
        Stream<String> always = Stream.of("--webhook", receiver.url(), "--send=moves,turns");
        return new RouteRig(
                folder.resolve("refused"),
                Stream.concat(always, Stream.of(more)).toArray(String[]::new));
    }

    private List<String> texts() {
        return receiver.requests().stream()
                .map(request -> request.json().get("text").asText())
                .toList();
    }
}
