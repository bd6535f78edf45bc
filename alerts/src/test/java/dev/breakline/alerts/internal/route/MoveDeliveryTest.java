package dev.breakline.alerts.internal.route;

import static dev.breakline.alerts.support.SampleResults.confirmed;
import static dev.breakline.alerts.support.SampleResults.drop;
import static dev.breakline.alerts.support.SampleResults.flash;
import static dev.breakline.alerts.support.SampleResults.move;
import static dev.breakline.alerts.support.SampleResults.time;
import static dev.breakline.alerts.support.SampleResults.turn;
import static dev.breakline.alerts.support.SampleResults.withdrawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.read.EarlierEvent;
import dev.breakline.alerts.support.ChatStandIn.Shown;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.TelegramStandIn;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.Scale;
import dev.breakline.schemas.Severity;
import dev.breakline.schemas.TurnKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class MoveDeliveryTest {

    private final TelegramStandIn chat = new TelegramStandIn();

    @TempDir
    private Path folder;

    @AutoClose
    private Receiver receiver;

    @Test
    void aChatInWatchGetsMovesAndLostReversionButNoBreaksOrTrends() throws Exception {
        telegram()
                .read(
                        move("SUI", 0, 5, 121, 3),
                        drop("BTC", 0),
                        turn("X", TurnKind.TREND, 5),
                        turn("GAP", TurnKind.REVERSION, 5))
                .sendAll();

        assertThat(chat.shown())
                .map(shown -> shown.text().substring(0, 28))
                .containsExactly("🔵 NOTICE: SUI is up 21% in ", "🟠 WARNING: GAP has stopped ");
    }

    @Test
    void aGrowingMoveRewritesItsMessageAndSoundsOnlyWhenItsSeverityRises() throws Exception {
        RouteRig rig = telegram();
        rig.read(move("SUI", 0, 5, 104, 2)).sendAll();
        rig.read(move("SUI", 1, 11, 106, 6)).sendAll();
        assertThat(chat.shown())
                .singleElement()
                .matches(shown -> shown.edits() == 1 && shown.text().contains("up 6%"));

        rig.read(move("SUI", 2, 17, 109, 20)).sendAll();
        rig.read(move("SUI", 3, 23, 114, 45)).sendAll();

        assertThat(chat.shown()).hasSize(2).noneMatch(Shown::silent);
        assertThat(chat.shown().get(1).text()).startsWith("🟠 Update: SUI is up 14% in 4 minutes");
    }

    @Test
    void aMessageThatHasScrolledAwayIsAnsweredAndTheAnswerIsThenRewritten() throws Exception {
        RouteRig rig = telegram();
        rig.read(move("SUI", 0, 5, 104, 2)).sendUntil(time(720));
        rig.read(move("SUI", 1, 720, 106, 3)).sendAll();
        rig.read(move("SUI", 2, 730, 109, 6)).sendAll();

        assertThat(chat.shown()).map(Shown::silent).containsExactly(false, true);
        assertThat(chat.shown()).map(Shown::edits).containsExactly(0, 1);
    }

    @Test
    void forSomeHoursAfterASevereMoveItsSymbolsLesserOnesMakeNoSound() throws Exception {
        RouteRig rig = telegram();
        for (Move move : List.of(move("A", 0, 5, 80, 90), move("A", 0, 360, 104, 3), move("A", 0, 2_400, 96, 3))) {
            move.setId("A-" + move.getBars());
            rig.read(move).sendAll();
        }

        assertThat(chat.shown()).map(Shown::silent).containsExactly(false, true, false);
    }

    @Test
    void afterARestartAnUpdateIsAQuietAnswer() throws Exception {
        RouteRig rig = telegram();
        rig.pipeline.recall(new EarlierEvent(Event.of(move("SUI", 0, 5, 104, 2)), rig.now));
        rig.read(move("SUI", 1, 11, 106, 6)).sendAll();

        assertThat(chat.shown())
                .singleElement()
                .matches(shown -> shown.silent() && shown.text().contains("Update: SUI"));
    }

    @ParameterizedTest
    @CsvSource({
        "0.02, 0, ''",
        "0.014, 0, NOTICE flash",
        "0.014, 1w, ''",
        "0.01, 1w, WARNING flash",
        "0.005, 1w, CRITICAL flash"
    })
    void aFlashIsSentOnlyIfItIsAsLargeAsAMoveAndIsGradedLikeOne(double notice, String rarerThan, String opening)
            throws Exception {
        RouteRig rig = telegram("--rarer-than=" + rarerThan);
        rig.facts.add(new Scale("AIG", time(0), MoveMeasure.RATIO, 0.02, notice, 1.4 * notice, 2 * notice, 2.0));
        rig.read(flash("AIG", 0)).sendAll();

        assertThat(chat.shown().stream()
                        .map(shown -> shown.text().replaceAll("(?s)⚡ |:.*", ""))
                        .collect(Collectors.joining()))
                .isEqualTo(opening);
    }

    @Test
    void aMoveTakesOverItsFlashsMessageAndNoBreakSoundsOrReplacesIt() throws Exception {
        Flash flash = flash("AIG", 0);
        Break jump = drop("AIG", 0);
        jump.setSeverity(Severity.CRITICAL);
        RouteRig rig = telegram();
        rig.read(flash).sendAll();
        rig.read(move("AIG", 0, 0, 97, 12)).sendAll();
        rig.read(confirmed(flash, jump), jump).sendAll();

        assertThat(chat.shown()).singleElement().satisfies(shown -> {
            assertThat(shown.text()).startsWith("🟠 Update: AIG is down 3% in 10 seconds");
            assertThat(shown.edits()).isOne();
        });
    }

    @Test
    void aBreakThatOnlyConfirmsAFlashMakesNoSound() throws Exception {
        Flash flash = flash("AIG", 0);
        Break jump = drop("AIG", 0);
        jump.setSeverity(Severity.CRITICAL);
        telegram().read(flash, confirmed(flash, jump), jump).sendAll();

        assertThat(chat.shown()).singleElement().matches(shown -> shown.text().startsWith("🟠 Confirmed: AIG dropped"));
    }

    @Test
    void aWaveIsOneMessageThatLatecomersJoin() throws Exception {
        RouteRig rig = telegram();
        rig.read(IntStream.range(0, 6)
                        .mapToObj(i -> move("S" + i, 0, 360, 95 - i, 3 + i))
                        .toArray(Move[]::new))
                .sendAll();
        rig.read(move("LATE", 0, 400, 96, 2), move("UP", 0, 400, 104, 2)).sendAll();
        rig.read(move("NEXT", 0, 900, 96, 2)).sendAll();

        assertThat(chat.shown()).hasSize(3);
        assertThat(chat.shown().get(0).text())
                .startsWith("🔵 Update: 7 symbols are down together. S5 is down 10%")
                .contains("• LATE is down 4%");
    }

    @Test
    void aMarketLeadsItsMembersAndAMemberWithNewsOfItsOwnIsToldApart() throws Exception {
        RouteRig rig = telegram();
        List<Move> moves = List.of(move("A", 0, 9, 94, 8), move("US", 0, 9, 95, 4), move("OWN", 0, 9, 70, 9));
        for (Move move : moves) {
            rig.facts.add(new Attribution(move.getId(), move.getSymbol(), "US", time(10), null, -0.05, 1.0, 9, 1, 8));
        }
        rig.read(moves.toArray(Move[]::new)).sendAll();

        assertThat(chat.shown()).hasSize(2);
        assertThat(chat.shown().get(0).text())
                .contains("2 symbols are down together. US is down 5%", "to 94, about 80% of it the market");
        assertThat(chat.shown().get(1).text()).contains("OWN is down 30%", "accounts for little of it");
    }

    @Test
    void slackGetsAWavesLatecomersTogether() throws Exception {
        receiver = new Receiver();
        var rig = new RouteRig(folder.resolve("refused"), true, "--webhook", receiver.url(), "--webhook-format=slack");
        rig.read(IntStream.range(0, 5)
                        .mapToObj(i -> move("S" + i, 0, 360, 95, 3))
                        .toArray(Move[]::new))
                .sendAll();
        for (int late = 0; late < 4; late++) {
            rig.read(move("LATE" + late, 0, 366, 96, 2)).sendUntil(rig.now.plusSeconds(60));
        }
        rig.sendAll();

        assertThat(receiver.requests()).hasSize(2);
        assertThat(receiver.requests().get(1).json().get("text").asText()).contains("Update: 4 symbols are down");
    }

    @Test
    void aProgramGetsEveryRecordUnderItsKindAndNoBreakThatItDidNotAskFor() throws Exception {
        receiver = new Receiver();
        Flash flash = flash("AIG", 0);
        new RouteRig(folder.resolve("refused"), "--webhook", receiver.url(), "--send=moves,turns")
                .read(flash, move("AIG", 0, 0, 97, 3), move("AIG", 1, 9, 95, 4), turn("X", TurnKind.TREND, 5))
                .read(confirmed(flash, drop("AIG", 0)), drop("AIG", 0))
                .sendAll();

        assertThat(receiver.ids())
                .containsExactly(flash.getId(), "AIG-move", "AIG-move.1", flash.getId() + ".confirmed", "X-TREND");
        assertThat(receiver.requests())
                .allMatch(request -> request.json().get("breaks").isEmpty());
        assertThat(receiver.requests().get(2).json().at("/moves/0/update").asInt())
                .isOne();
        assertThat(receiver.requests().get(4).json().at("/turns/0/kind").asText())
                .isEqualTo("TREND");
    }

    @ParameterizedTest
    @ValueSource(strings = {"telegram", "slack", "json"})
    void whateverComesEveryEventIsSettledOnce(String format) throws Exception {
        receiver = format.equals("telegram") ? new Receiver(List.of(), chat) : new Receiver();
        var rig = new RouteRig(
                folder.resolve("refused"),
                "--webhook",
                receiver.url() + chat.path(),
                "--webhook-format",
                format,
                "--send=moves",
                "--flash-max-age=1d");
        var random = new Random(5);
        for (int bar = 0; bar < 80; bar++) {
            String symbol = "S" + random.nextInt(8);
            Flash flash = flash(symbol, bar);
            List<SpecificRecord> records = List.of(
                    flash,
                    move(symbol, bar, bar, 95, random.nextInt(70)),
                    random.nextBoolean() ? withdrawn(flash) : confirmed(flash, drop(symbol, bar)),
                    drop(symbol, bar));
            records.stream().filter(record -> random.nextInt(4) > 0).forEach(rig::read);
            rig.sendUntil(rig.now.plusMillis(random.nextInt(2_000)));
        }
        rig.sendAll();

        assertThat(rig.owed).isEmpty();
        assertThat(folder.resolve("refused")).doesNotExist();
    }

    private RouteRig telegram(String... more) throws IOException {
        receiver = new Receiver(List.of(), chat);
        Stream<String> always = Stream.of("--webhook", receiver.url() + chat.path(), "--webhook-format=telegram");
        return new RouteRig(
                folder.resolve("refused"),
                true,
                Stream.concat(always, Stream.of(more)).toArray(String[]::new));
    }
}
