package dev.breakline.alerts.internal.webhook;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.chart.Sketch;
import dev.breakline.alerts.internal.message.Message;
import dev.breakline.core.internal.common.Printable;
import java.net.URI;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Slack's incoming webhook, which can neither take a picture nor edit. Plain text throughout: in Slack's markup a
 * symbol could mention a channel, or turn into a link as 700.HK does.
 */
record Slack(URI url) implements Service {
    private static final int LONGEST_TEXT = 3_000;

    @Override
    public Call post(Message message) {
        return Call.json("POST", url, of(message));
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
