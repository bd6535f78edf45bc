package dev.breakline.alerts.internal.route;

import static dev.breakline.alerts.support.SampleResults.confirmed;
import static dev.breakline.alerts.support.SampleResults.drop;
import static dev.breakline.alerts.support.SampleResults.flash;
import static dev.breakline.alerts.support.SampleResults.withdrawn;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.internal.event.Alert.Notice;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.RecordJson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class FlashDeliveryTest {
    private static final Flash AIG = flash("AIG", 0);

    @TempDir
    private Path folder;

    @AutoClose
    private Receiver receiver;

    @Test
    void aFlashGoesAtOnceAheadOfABreakAndItsOwnBreakIsAFollowUp() throws Exception {
        RouteRig rig = rig("json");
        rig.read(drop("OLD", -9), AIG).sendDue();

        JsonNode first = receiver.requests().get(0).json();
        assertThat(texts()).containsExactly("WARNING flash: AIG is down 1.5% from 100.00 to 98.50");
        assertThat(first.get("breaks")).isEmpty();
        assertThat(RecordJson.read(first.at("/flashes/0").toString(), Flash.class))
                .isEqualTo(AIG);

        rig.read(confirmed(AIG, drop("AIG", 0)), drop("AIG", 0)).sendAll();
        assertThat(texts()).endsWith("Confirmed: AIG dropped 2% from 100 to 98");
        assertThat(receiver.ids())
                .containsExactly(AIG.getId(), AIG.getId() + ".confirmed", "OLD-JUMP--9", "AIG-JUMP-0");
        assertThat(receiver.requests().get(3).json().at("/follows/0").asText()).isEqualTo(AIG.getId());
    }

    @Test
    void ofManyTheFirstGoesAtOnceAndTheRestTogether() throws Exception {
        RouteRig rig = rig("json");
        rig.read(IntStream.range(0, 30).mapToObj(i -> flash("S" + i, 0)).toArray(Flash[]::new))
                .sendDue();
        assertThat(texts()).singleElement().asString().contains("S0 is down");

        rig.sendAll();
        assertThat(texts()).hasSize(2).endsWith("WARNING flash: 29 symbols flashed together: 29 down");

        rig.now = rig.now.plusSeconds(1);
        rig.read(AIG).sendDue();
        assertThat(texts()).hasSize(3);
    }

    @Test
    void anOldFlashPagesNobodyAndItsBreakIsAnAlarm() throws Exception {
        RouteRig rig = rig("json");
        rig.now = rig.now.plusSeconds(61);
        Flash other = flash("BAC", 0);
        rig.read(AIG, other, withdrawn(other), confirmed(AIG, drop("AIG", 0)), drop("AIG", 0))
                .sendAll();

        assertThat(texts()).containsExactly("WARNING: AIG dropped 2% from 100 to 98");
        assertThat(rig.said.toString()).containsOnlyOnce("older than --flash-max-age (1m)");
    }

    @ParameterizedTest
    @CsvSource({"40, 'WARNING flash, 40s ago: AIG is down', 3", "70, WARNING: AIG dropped, 2"})
    void aFlashThatTheReceiverHoldsUpSaysItsAgeOrIsDropped(String seconds, String second, int requests)
            throws Exception {
        RouteRig rig = rig("slack", Receiver.status(429, "", Map.of("Retry-After", seconds)));
        rig.read(AIG, confirmed(AIG, drop("AIG", 0)), drop("AIG", 0)).sendAll();

        assertThat(texts()).hasSize(requests).element(1).asString().contains(second);
    }

    @Test
    void aVerdictPassesTheFiltersWithItsFlashAndOnlyThen() throws Exception {
        receiver = new Receiver();
        var rig = new RouteRig(
                folder.resolve("refused"), "--webhook", receiver.url(), "--only-kinds=SPIKE", "--except-symbols=BAC");
        Flash other = flash("BAC", 0);
        rig.read(AIG, other, withdrawn(other), confirmed(AIG, drop("AIG", 0)), drop("AIG", 0), drop("AIG", 1))
                .sendAll();

        assertThat(receiver.ids()).containsExactly(AIG.getId(), AIG.getId() + ".confirmed", "AIG-JUMP-0");
    }

    @Test
    void inAlertmanagerAVerdictKeepsTheLabelsAndAWithdrawalEndsTheAlert() throws Exception {
        RouteRig rig = rig("alertmanager");
        Flash other = flash("BAC", 0);
        rig.read(AIG, other).sendAll();
        rig.read(confirmed(AIG, drop("AIG", 0)), drop("AIG", 0), withdrawn(other))
                .sendAll();

        List<JsonNode> alerts = receiver.requests().stream()
                .map(request -> request.json().get(0))
                .toList();
        assertThat(alerts).map(alert -> alert.has("endsAt")).containsExactly(false, false, false, true);
        assertThat(alerts.get(2).get("labels")).isEqualTo(alerts.get(0).get("labels"));
        assertThat(alerts.get(3).get("labels")).isEqualTo(alerts.get(1).get("labels"));
    }

    @Test
    void slackGetsOneMessageASecond() throws Exception {
        RouteRig rig = rig("slack");
        rig.read(AIG).sendDue();

        assertThat(rig.rest()).hasSeconds(1);
    }

    @Test
    void aNoticeIsPostedAndResolved() throws Exception {
        RouteRig rig = rig("alertmanager");
        rig.pipeline.accept(new Notice("feed-1", "the feed is down", "", false), rig.now);
        rig.pipeline.accept(new Notice("feed-1", "the feed is back", "", true), rig.now);
        rig.sendDue();

        assertThat(receiver.requests())
                .allMatch(request -> request.json().at("/0/labels/id").asText().equals("feed-1"))
                .map(request -> Instant.parse(request.json().at("/0/endsAt").asText()))
                .map(end -> end.isAfter(Instant.now()))
                .containsExactly(true, false);
        assertThat(Instant.parse(
                        receiver.requests().get(0).json().at("/0/startsAt").asText()))
                .isBeforeOrEqualTo(Instant.now());
    }

    @Test
    void whateverTheOrderEachFlashIsSentOnceAndBeforeItsVerdict() throws Exception {
        var random = new Random(3);
        RouteRig rig = rig("json");
        List<Flash> open = new ArrayList<>();
        for (int step = 0; step < 150; step++) {
            if (open.isEmpty() || random.nextBoolean()) {
                open.add(flash("S" + step, 0));
                rig.read(open.get(open.size() - 1));
            } else {
                rig.read(withdrawn(open.remove(random.nextInt(open.size()))));
            }
            rig.now = rig.now.plusMillis(random.nextInt(300));
            rig.sendDue();
        }
        rig.sendAll();

        Map<String, String> statuses = receiver.requests().stream()
                .flatMap(request -> request.json().get("flashes").valueStream())
                .collect(Collectors.toMap(
                        flash -> flash.get("id").asText(),
                        flash -> flash.get("status").asText(),
                        String::concat));
        open.forEach(flash -> assertThat(statuses.remove(flash.getId())).isEqualTo("RAISED"));
        assertThat(statuses.values()).hasSize((150 - open.size()) / 2).containsOnly("RAISEDWITHDRAWN");
    }

    private RouteRig rig(String format, Receiver.Reply... script) throws IOException {
        receiver = new Receiver(script);
        return new RouteRig(folder.resolve("refused"), "--webhook", receiver.url(), "--webhook-format", format);
    }

    private List<String> texts() {
        return receiver.requests().stream()
                .map(request -> request.json().get("text").asText())
                .toList();
    }
}
