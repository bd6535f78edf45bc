package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.event.Post.Receipt;
import dev.breakline.alerts.internal.words.chart.Sketch;
import dev.breakline.alerts.internal.words.message.Message;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.Objects;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Discord's webhook. Its limits change, so they are read from each answer. */
final class Discord implements Service {
    /** Discord allows 2,000 characters, and the backticks may add 200. */
    private static final int LONGEST_TEXT = 1_800;

    private static final int SUPPRESS_EMBEDS = 1 << 2;
    private static final int SUPPRESS_NOTIFICATIONS = 1 << 12;
    private static final int UNKNOWN_MESSAGE = 10_008;

    private final String webhook;
    private final String thread;

    Discord(URI url) {
        // With no version Discord answers as v6, which gives its waits in milliseconds.
        webhook = url.toString().replaceFirst("/?([?#].*)?$", "").replace("/api/webhooks/", "/api/v10/webhooks/");
        String threadId = Call.parameters(url).get("thread_id");
        thread = threadId == null ? "" : "&thread_id=" + threadId;
    }

    // Without "wait", Discord neither names the message nor says whether it kept it.
    @Override
    public Call post(Message message) {
        int flags = SUPPRESS_EMBEDS | (message.tone().isQuiet() ? SUPPRESS_NOTIFICATIONS : 0);
        return call("POST", "?wait=true" + thread, message, NODES.objectNode().put("flags", flags));
    }

    @Override
    public Call revise(Message message, @Nullable Receipt receipt) {
        String path = "/messages/" + Objects.requireNonNull(receipt).messageId() + thread.replace('&', '?');
        return call("PATCH", path, message, NODES.objectNode());
    }

    // Discord asks for this form. The project has no address to give.
    @Override
    public String userAgent() {
        String version = Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "1");
        return "DiscordBot (Breakline, " + version + ")";
    }

    @Override
    public Response interpret(Response response, JsonNode body, HttpHeaders headers) {
        boolean spent = headers.firstValue("X-RateLimit-Remaining").orElse("").equals("0");
        double reset = NumberUtils.toDouble(
                headers.firstValue("X-RateLimit-Reset-After").orElse(""));
        long id = body.path("id").asLong();
        return response.with(body.path("code").asInt() == UNKNOWN_MESSAGE ? Response.Result.REFUSED : response.result())
                .with(id == 0 ? null : new Receipt(id, !body.path("attachments").isEmpty()))
                .waiting(Response.seconds(body.path("retry_after").asDouble()))
                .waiting(Response.seconds(spent ? reset : 0));
    }

    private Call call(String method, String path, Message message, ObjectNode json) {
        URI url = URI.create(webhook + path);
        json.put("content", ChatText.of(message, LONGEST_TEXT).markdown());
        json.putObject("allowed_mentions").putArray("parse");
        Sketch sketch = message.sketch();
        if (sketch == null) {
            return Call.json(method, url, json);
        }
        // In an edit, Discord removes the attachments that are not listed.
        json.putArray("attachments").addObject().put("id", 0).put("filename", Call.CHART_FILE);
        return Call.form(method, url, NODES.objectNode().set("payload_json", json), "files[0]", sketch);
    }
}
