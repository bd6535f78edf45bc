package dev.breakline.alerts.internal.route;

import static dev.breakline.alerts.support.SampleResults.confirmed;
import static dev.breakline.alerts.support.SampleResults.drop;
import static dev.breakline.alerts.support.SampleResults.flash;
import static dev.breakline.alerts.support.SampleResults.withdrawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.read.EarlierEvent;
import dev.breakline.alerts.support.ChatStandIn;
import dev.breakline.alerts.support.ChatStandIn.Shown;
import dev.breakline.alerts.support.DiscordStandIn;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.alerts.support.TelegramStandIn;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Severity;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ChatTest {
    private static final Flash AIG = flash("AIG", 0);

    @TempDir
    private Path folder;

    @AutoClose
    private Receiver receiver;

    private ChatStandIn chat;
    private RouteRig rig;

    @ParameterizedTest
    @ValueSource(strings = {"telegram", "discord"})
    void theBreakRewritesTheFlashAndItsChart(String service) throws Exception {
        open(service);
        rig.read(AIG).sendDue();
        Shown flashed = chat.shown().get(0);
        assertThat(flashed.text())
                .startsWith("⚡ WARNING flash: AIG is down 1.5%")
                .endsWith("Not yet confirmed.");
        assertThat(flashed.silent()).isFalse();
        assertThat(flashed.picture().getWidth()).isEqualTo(720);

        rig.read(confirmed(AIG, drop("AIG", 0)), drop("AIG", 0)).sendAll();

        assertThat(chat.shown()).singleElement().satisfies(shown -> {
            assertThat(shown.text()).startsWith("🟠 Confirmed: AIG dropped 2%");
            assertThat(shown.picture()).isNotNull().isNotSameAs(flashed.picture());
            assertThat(shown.edits()).isOne();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"telegram", "discord"})
    void aBreakThatWentOutBeforeItsVerdictWasReadStillRewritesTheFlash(String service) throws Exception {
        open(service);

        rig.read(AIG, drop("AIG", 0)).sendAll();
        rig.read(confirmed(AIG, drop("AIG", 0))).sendAll();

        assertThat(chat.shown()).map(Shown::edits).containsExactly(1, 0);
        assertThat(chat.shown().get(0).text()).contains("Confirmed: AIG dropped 2%");
    }

    @ParameterizedTest
    @ValueSource(strings = {"telegram", "discord"})
    void aBreakWorseThanItsFlashIsHeardToo(String service) throws Exception {
        open(service);
        Break worse = drop("AIG", 0);
        worse.setSeverity(Severity.CRITICAL);
        rig.read(AIG, confirmed(AIG, worse), worse).sendAll();

        assertThat(chat.shown())
                .hasSize(2)
                .allMatch(shown -> shown.text().contains("Confirmed, now CRITICAL: AIG") && !shown.silent());
    }

    @ParameterizedTest
    @ValueSource(strings = {"telegram", "discord"})
    void gatheredFlashesKeepTheirTallyInOneMessage(String service) throws Exception {
        open(service);
        Flash[] flashes =
                Stream.of("A", "B", "C", "D").map(symbol -> flash(symbol, 0)).toArray(Flash[]::new);
        rig.read(flashes).sendAll();
        rig.read(withdrawn(flashes[0]), withdrawn(flashes[1]), confirmed(flashes[2], drop("C", 0)), drop("C", 0))
                .sendAll();

        assertThat(chat.shown()).map(Shown::edits).containsExactly(1, 1);
        assertThat(chat.shown().get(0).text()).startsWith("⚪ Withdrawn: A flashed down, but no break followed");
        assertThat(chat.shown().get(1).text()).contains("1 confirmed, 1 still open, 1 withdrawn", "• C dropped 2%");
    }

    @Test
    void aMarketsBreakIsToldOnceForAllItsMembersFlashes() throws Exception {
        open("discord");
        List<Flash> flashes =
                Stream.of("A", "B", "C").map(symbol -> flash(symbol, 0)).toList();
        rig.read(flashes.toArray(Flash[]::new)).sendAll();
        flashes.forEach(flash -> rig.read(confirmed(flash, drop("US", 0))));
        rig.read(drop("US", 0)).sendAll();

        assertThat(chat.shown())
                .hasSize(2)
                .last()
                .extracting(Shown::text)
                .asString()
                .contains("2 confirmed")
                .containsOnlyOnce("US dropped 2%");
    }

    @ParameterizedTest
    @ValueSource(strings = {"telegram", "discord"})
    void aVerdictIsAQuietLineIfItsMessageIsGoneOrFromBeforeARestart(String service) throws Exception {
        open(service);
        Flash earlier = flash("BAC", 0);
        rig.pipeline.recall(new EarlierEvent(Event.of(earlier), rig.now));
        rig.read(AIG).sendAll();
        chat.messages.clear();
        rig.read(withdrawn(earlier), withdrawn(AIG)).sendAll();

        assertThat(chat.shown())
                .hasSize(2)
                .allMatch(shown -> shown.silent() && shown.text().contains("Withdrawn"));
        assertThat(folder.resolve("refused")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"telegram", "discord"})
    void noSymbolMentionsLinksOrOverflows(String service) throws Exception {
        open(service);
        List<String> symbols = List.of(
                "@everyone <@1> 700.HK",
                "`a` [x](https://example.com) **b** ||c|| /start #tag $BTC :tada: 10.0.0.1 😀_x_",
                "a @b ".repeat(40),
                "😀".repeat(100));
        for (String symbol : symbols) {
            rig.facts.add(SampleResults.bar(symbol, -1, 100));
            rig.read(drop(symbol, 0)).sendAll();
            rig.read(IntStream.range(0, 20).mapToObj(i -> drop(symbol + i, 0)).toArray(Break[]::new))
                    .sendAll();
        }

        assertThat(chat.shown())
                .hasSize(8)
                .allSatisfy(shown -> assertThat(shown.live())
                        .doesNotContainPattern("[@<\\[*|/#$_`]|\\w\\.[a-zA-Z]|:tada|\\.0\\.")
                        .contains("WARNING"));
    }

    @Test
    void telegramGetsTheWordsWherePhotosAreForbiddenAndOneMessageASecond() throws Exception {
        open("telegram");
        ((TelegramStandIn) chat).forbidsPhotos = true;
        rig.read(AIG).sendDue();
        assertThat(rig.rest()).hasSeconds(1);
        rig.read(withdrawn(AIG)).sendAll();

        assertThat(chat.shown()).singleElement().matches(shown -> shown.picture() == null && shown.edits() == 1);
    }

    @Test
    void telegramsWaitIsKeptAndItsTokenNeverShown() throws Exception {
        String flood =
                "{\"ok\":false,\"description\":\"Too Many Requests for /bot%s\",\"parameters\":{\"retry_after\":17}}";
        open(
                "telegram",
                Receiver.status(429, flood.formatted(TelegramStandIn.TOKEN), Map.of()),
                Receiver.status(400, "{\"ok\":false,\"description\":\"Bad Request: chat not found\"}", Map.of()));

        assertThatThrownBy(() -> rig.read(AIG).sendAll())
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("chat not found");
        assertThat(rig.waits).containsExactly(Duration.ofSeconds(17));
        assertThat(rig.said.toString()).contains("Too Many").doesNotContain("123456", "ABC", "DEF", "zyx");
    }

    @Test
    void aTelegramGroupIsFollowedWhenItBecomesASupergroup() throws Exception {
        String moved = "{\"ok\":false,\"parameters\":{\"migrate_to_chat_id\":-1001234567890123}}";
        open("telegram", Receiver.status(400, moved, Map.of()), Receiver.status(200, "{\"ok\":true}", Map.of()));
        rig.read(drop("BAC", 0)).sendAll();

        assertThat(receiver.requests().get(1).json().get("chat_id").asText()).isEqualTo("-1001234567890123");
        assertThat(folder.resolve("refused")).doesNotExist();
    }

    @Test
    void discordsWaitsAreKept() throws Exception {
        open(
                "discord",
                Receiver.status(429, "{\"message\":\"You are being rate limited.\",\"retry_after\":6.457}", Map.of()),
                Receiver.status(
                        200, "{\"id\":\"5\"}", Map.of("X-RateLimit-Remaining", "0", "X-RateLimit-Reset-After", "1.5")));
        rig.read(AIG).sendDue();

        assertThat(rig.waits).containsExactly(Duration.ofMillis(6_457));
        assertThat(rig.rest()).hasMillis(1_500);
        assertThat(receiver.requests().get(0).headers().getFirst("User-Agent")).matches("DiscordBot \\(.+, .+\\)");
    }

    private void open(String service, Receiver.Reply... script) throws IOException {
        chat = service.equals("telegram") ? new TelegramStandIn() : new DiscordStandIn();
        receiver = new Receiver(List.of(script), chat);
        rig = new RouteRig(
                folder.resolve("refused"), "--webhook", receiver.url() + chat.path(), "--webhook-format", service);
        IntStream.range(-60, 0).forEach(bar -> rig.facts.add(SampleResults.bar("AIG", bar, 100 + bar % 3 * 0.1)));
    }
}
