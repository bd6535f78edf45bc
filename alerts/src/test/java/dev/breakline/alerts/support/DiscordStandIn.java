package dev.breakline.alerts.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.internal.deliver.Response;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Discord's Execute Webhook and Edit Webhook Message, in a thread. */
public final class DiscordStandIn extends ChatStandIn {
    private static final String WEBHOOK = "/api/v10/webhooks/223704706495545344/3d89bb7572e0fb30d8128367b3b1b44f";
    private static final long FIRST_ID = 1_100_000_000_000_000_000L;
    private static final int SUPPRESS_NOTIFICATIONS = 1 << 12;

    @Override
    public String path() {
        // As Discord gives it out, with no version.
        return WEBHOOK.replace("/v10", "") + "?thread_id=42";
    }

    @Override
    Response answer(Sent sent) throws IOException {
        JsonNode json = sent.files().isEmpty()
                ? sent.fields()
                : structured(sent.fields().path("payload_json"));
        String text = json.path("content").asText();
        List<String> query =
                List.of(Objects.requireNonNullElse(sent.url().getQuery(), "").split("&", -1));
        boolean mentionsNobody = json.at("/allowed_mentions/parse").toString().equals("[]");
        if (text.isEmpty() || text.length() > 2_000 || !mentionsNobody || !query.contains("thread_id=42")) {
            return new Response(400, "{\"message\":\"Invalid Form Body\",\"code\":50035}");
        }
        String live = text.replaceAll("`[^`]+`", " ");
        BufferedImage picture = sent.files().get("files[0]");
        String route = sent.method() + " " + sent.url().getPath();
        if (route.equals("POST " + WEBHOOK)) {
            long id =
                    add(new Shown(text, live, picture, (json.path("flags").asInt() & SUPPRESS_NOTIFICATIONS) != 0, 0));
            return query.contains("wait=true") ? message(id) : new Response(204, "");
        }
        long id = Long.parseLong(route.replace("PATCH " + WEBHOOK + "/messages/", "")) - FIRST_ID;
        Shown old = messages.get(id);
        if (old == null) {
            return new Response(404, "{\"message\":\"Unknown Message\",\"code\":10008}");
        }
        BufferedImage kept = json.has("attachments") ? picture : old.picture();
        messages.put(id, new Shown(text, live, kept, old.silent(), old.edits() + 1));
        return message(id);
    }

    private static Response message(long id) {
        return new Response(200, "{\"id\":\"" + (FIRST_ID + id) + "\",\"attachments\":[]}");
    }
}
