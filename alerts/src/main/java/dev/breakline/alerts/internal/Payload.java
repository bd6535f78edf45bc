package dev.breakline.alerts.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.RecordJson;
import java.net.URI;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The JSON that each kind of receiver expects. */
enum Payload {
    JSON,
    SLACK,
    ALERTMANAGER;

    static final String ALERTMANAGER_PATH = "/api/v2/alerts";

    private static final int JSON_VERSION = 1;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final int LONGEST_SLACK_TEXT = 3_000;

    /** What the address itself gives away. */
    static Payload expectedAt(URI address) {
        if (address.getHost().equalsIgnoreCase("hooks.slack.com")) {
            return SLACK;
        }
        return address.getPath().endsWith(ALERTMANAGER_PATH) ? ALERTMANAGER : JSON;
    }

    JsonNode of(Alert alert) {
        return switch (this) {
            case JSON -> plain(alert);
            case SLACK -> slack(alert);
            case ALERTMANAGER -> NODES.arrayNode().add(alertmanager(alert));
        };
    }

    @Override
    public String toString() {
        return lowerCase(this);
    }

    private static ObjectNode plain(Alert alert) {
        ObjectNode message = NODES.objectNode()
                .put("version", JSON_VERSION)
                .put("id", alert.id())
                .put("severity", alert.strongest().getSeverity().name())
                .put("text", AlertWords.headline(alert))
                .put("details", AlertWords.details(alert));
        ArrayNode breaks = message.putArray("breaks");
        alert.breaks().forEach(found -> breaks.addRawValue(new RawValue(RecordJson.write(found))));
        return message;
    }

    // Plain text throughout: in Slack's markup a symbol could mention a channel, or turn into a link as 700.HK does.
    private static ObjectNode slack(Alert alert) {
        String light = switch (alert.strongest().getSeverity()) {
            case NOTICE -> "🔵 ";
            case WARNING -> "🟠 ";
            case CRITICAL -> "🔴 ";
        };
        String headline = light + AlertWords.headline(alert);
        ObjectNode message = NODES.objectNode().put("text", slackText(headline)).put("mrkdwn", false);
        ArrayNode blocks = message.putArray("blocks");
        blocks.addObject().put("type", "section").set("text", plainText(headline));
        ArrayNode smallPrint = blocks.addObject().put("type", "context").putArray("elements");
        smallPrint.add(plainText(AlertWords.details(alert))).add(plainText(Printable.of(alert.id())));
        return message;
    }

    private static ObjectNode plainText(String text) {
        return NODES.objectNode()
                .put("type", "plain_text")
                .put("text", slackText(text))
                .put("emoji", false);
    }

    private static String slackText(String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return StringUtils.abbreviate(escaped, LONGEST_SLACK_TEXT);
    }

    // No start or end: in event time, a break that waited in the topic would arrive already resolved.
    private static ObjectNode alertmanager(Alert alert) {
        Break strongest = alert.strongest();
        ObjectNode message = NODES.objectNode();
        ObjectNode labels = message.putObject("labels")
                .put("alertname", alert.isBurst() ? "MarketBurst" : "MarketBreak")
                .put("id", alert.id())
                .put("severity", lowerCase(strongest.getSeverity()));
        ObjectNode annotations = message.putObject("annotations")
                .put("summary", AlertWords.headline(alert))
                .put("description", AlertWords.details(alert));
        if (alert.isBurst()) {
            annotations.put("ids", alert.breaks().stream().map(Break::getId).collect(Collectors.joining("\n")));
        } else {
            labels.put("symbol", strongest.getSymbol())
                    .put("kind", lowerCase(strongest.getKind()))
                    .put("direction", lowerCase(strongest.getDirection()));
        }
        return message;
    }

    private static String lowerCase(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
