package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.words.chart.Sketch;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.core.internal.common.Printable;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Slack's incoming webhook, which can neither take a picture nor edit. Plain text throughout: in Slack's markup a
 * symbol could mention a channel, or turn into a link as 700.HK does.
 */
record Slack(URI url) implements Service {
    private static final int LONGEST_TEXT = 3_000;
    private static final Duration GAP = Duration.ofSeconds(1);

    @Override
    public Call post(Message message) {
        return Call.json("POST", url, of(message));
    }

    @Override
    public Response interpret(Response response, JsonNode body, HttpHeaders headers) {
        return response.waiting(GAP);
    }

    static ObjectNode of(Message message) {
        String headline = message.signedHeadline();
        ObjectNode json = NODES.objectNode().put("text", escaped(headline)).put("mrkdwn", false);
        ArrayNode blocks = json.putArray("blocks");
        blocks.addObject().put("type", "section").set("text", plainText(headline));
        ArrayNode smallPrint = blocks.addObject().put("type", "context").putArray("elements");
        Sketch sketch = message.sketch();
        Stream.of(
                        sketch == null ? "" : sketch.sparkline(),
                        message.details(),
                        Printable.of(message.subject().id()))
                .filter(text -> !text.isEmpty())
                .forEach(text -> smallPrint.add(plainText(text)));
        return json;
    }

    private static ObjectNode plainText(String text) {
        return NODES.objectNode()
                .put("type", "plain_text")
                .put("text", escaped(text))
                .put("emoji", false);
    }

    private static String escaped(String text) {
        return StringUtils.abbreviate(
                text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"), LONGEST_TEXT);
    }
}
