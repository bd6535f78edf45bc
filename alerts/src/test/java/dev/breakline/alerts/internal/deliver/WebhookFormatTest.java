package dev.breakline.alerts.internal.deliver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.read.Facts;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.internal.words.message.Composer;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Severity;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookFormatTest {
    @Test
    void jsonHoldsTheWordsAndTheWholeRecord() throws IOException {
        Break found = SampleResults.drop("AIG", 0);

        JsonNode message = new ObjectMapper()
                .readTree(PlainJson.of(message(List.of(found))).toString());

        assertThat(message.fieldNames())
                .toIterable()
                .containsExactly("version", "id", "severity", "text", "details", "breaks");
        assertThat(message.get("id").asText()).isEqualTo(found.getId());
        assertThat(message.get("text").asText()).isEqualTo("WARNING: AIG dropped 2% from 100 to 98");
        assertThat(message.get("details").asText())
                .isEqualTo("Began 2024-03-04 09:00:00 UTC, detected 2024-03-04 09:00:30 UTC.");
        assertThat(RecordJson.read(message.at("/breaks/0").toString(), Break.class))
                .isEqualTo(found);
    }

    @Test
    void aBurstLeadsWithTheCommonestMoveAndTheStrongestBreak() {
        Break worst = SampleResults.found("VIX", Kind.VOLATILITY, 2, 1, 3);
        worst.setSeverity(Severity.CRITICAL);
        Message burst = message(Stream.concat(SampleResults.drops(11).stream(), Stream.of(worst))
                .toList());

        assertThat(burst.headline())
                .isEqualTo("CRITICAL: 12 symbols broke together: 11 dropped, 1 became more volatile");
        assertThat(burst.details())
                .startsWith("• VIX became 3 times as volatile")
                .endsWith("… and 4 more\nDetected 2024-03-04 09:00:30 UTC to 2024-03-04 09:00:50 UTC.");
    }

    @Test
    void aBurstsIdDependsOnlyOnItsBreaks() {
        Break a = SampleResults.drop("A", 0);
        Break b = SampleResults.drop("B", 0);

        assertThat(message(List.of(b, a)).id())
                .isEqualTo(message(List.of(a, b)).id())
                .isNotEqualTo(message(List.of(a, SampleResults.drop("C", 0))).id());
    }

    @Test
    void aJumpGivesThePriceNowIfThatIsElsewhere() {
        Break found = SampleResults.drop("AIG", 0);
        found.setPrice(96.5);

        assertThat(message(List.of(found)).headline()).endsWith("from 100 to 98. It is now at 96.50");
    }

    @Test
    void aSymbolStaysTextInSlack() {
        JsonNode message = Slack.of(message(List.of(SampleResults.drop("<!channel> *S&P*\n:tada:", 0))));

        assertThat(message.at("/blocks/0/text/text").asText())
                .isEqualTo(message.get("text").asText())
                .contains("&lt;!channel&gt; *S&amp;P*")
                .doesNotContain("\n");
        assertThat(message.toString()).doesNotContain("<", ">");
        assertThat(message.findValuesAsText("type")).containsOnly("section", "context", "plain_text");
        assertThat(message.findValuesAsText("emoji")).containsOnly("false");
        assertThat(message.get("mrkdwn").asBoolean(true)).isFalse();
    }

    @Test
    void slackIsSentNoMoreTextThanItTakes() {
        Message burst = message(IntStream.range(0, 500)
                .mapToObj(i -> SampleResults.drop("&".repeat(200) + i, 0))
                .toList());

        assertThat(Slack.of(burst).at("/blocks/1/elements/0/text").asText()).hasSize(3_000);
    }

    @ParameterizedTest
    @CsvSource({
        "https://hooks.slack.com/services/a/b, SLACK",
        "https://api.telegram.org/bot1:a/sendMessage?chat_id=1, TELEGRAM",
        "https://discord.com/api/webhooks/1/a, DISCORD",
        "https://discord.com/api/webhooks/1/a/slack, SLACK",
        "http://127.0.0.1/behind/a/proxy/api/v2/alerts, ALERTMANAGER",
        "http://127.0.0.1/hooks.slack.com, JSON"
    })
    void theUrlSuggestsTheFormat(URI url, WebhookFormat expected) {
        assertThat(WebhookFormat.expectedAt(url)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "soon, 0",
        "-5, 0",
        "'', 0",
        "1.5, 1500",
        "99999999999999999999, 86400000",
        "'Mon, 1 Jan 1900 00:00:00 GMT', 0",
        "'Fri, 31 Dec 9999 00:00:00 GMT', 86400000"
    })
    void survivesAnOddRetryAfter(String header, long millis) {
        assertThat(Response.retryAfter(header, Instant.EPOCH)).hasMillis(millis);
    }

    @ParameterizedTest
    @CsvSource({"777, 1", "-100777, 41"})
    void aTelegramGroupGetsTwentyMessagesAMinute(String chat, int secondsAfterTheTwentieth) {
        var telegram = new Telegram(URI.create("http://127.0.0.1/bot1:a?chat_id=" + chat));
        IntStream.range(0, 19)
                .forEach(i -> assertThat(telegram.gap(Instant.ofEpochSecond(i))).hasSeconds(1));

        assertThat(telegram.gap(Instant.ofEpochSecond(19))).hasSeconds(secondsAfterTheTwentieth);
    }

    static Message message(List<Break> breaks) {
        return new Composer(new Facts().wording(DisplayZone.UTC), event -> null)
                .message(new Alert.News(breaks.stream().map(Event::of).toList()), Instant.EPOCH);
    }
}
