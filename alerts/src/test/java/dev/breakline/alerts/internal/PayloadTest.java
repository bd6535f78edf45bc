package dev.breakline.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Severity;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadTest {
    @Test
    void jsonHoldsTheWordsAndTheWholeRecord() throws IOException {
        Break found = SampleResults.drop("AIG", 0);

        JsonNode message = new ObjectMapper()
                .readTree(Payload.JSON.of(new Alert(List.of(found))).toString());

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
        var burst = new Alert(Stream.concat(SampleResults.drops(11).stream(), Stream.of(worst))
                .toList());

        assertThat(AlertWords.headline(burst))
                .isEqualTo("CRITICAL: 12 symbols broke together: 11 dropped, 1 became more volatile");
        assertThat(AlertWords.details(burst))
                .startsWith("• VIX became 3 times as volatile")
                .endsWith("… and 4 more\nDetected 2024-03-04 09:00:30 UTC to 2024-03-04 09:00:50 UTC.");
    }

    @Test
    void aSymbolStaysTextInSlack() {
        JsonNode message = Payload.SLACK.of(new Alert(List.of(SampleResults.drop("<!channel> *S&P*\n:tada:", 0))));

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
        var burst = new Alert(IntStream.range(0, 500)
                .mapToObj(i -> SampleResults.drop("&".repeat(200) + i, 0))
                .toList());

        assertThat(Payload.SLACK.of(burst).at("/blocks/1/elements/0/text").asText())
                .hasSize(3_000);
    }

    @ParameterizedTest
    @CsvSource({
        "https://hooks.slack.com/services/a/b, SLACK",
        "http://127.0.0.1/behind/a/proxy/api/v2/alerts, ALERTMANAGER",
        "http://127.0.0.1/hooks.slack.com, JSON"
    })
    void theUrlSuggestsTheFormat(URI url, Payload expected) {
        assertThat(Payload.expectedAt(url)).isEqualTo(expected);
    }
}
