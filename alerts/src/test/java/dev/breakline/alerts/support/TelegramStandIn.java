package dev.breakline.alerts.support;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Bot API's sendMessage, sendPhoto and three methods of editing. */
public final class TelegramStandIn extends ChatStandIn {
    public static final String TOKEN = "123456:ABC-DEF1234ghIkl_zyx57W2v1u123ew11";

    public boolean forbidsPhotos;

    @Override
    public String path() {
        return "/bot" + TOKEN + "/sendMessage?chat_id=-100777";
    }

    @Override
    Response answer(Sent sent) throws IOException {
        String method = sent.url().getPath().replace("/bot" + TOKEN + "/", "");
        JsonNode fields = sent.fields();
        if (!fields.path("chat_id").asText().equals("-100777")) {
            return refusal("chat not found");
        }
        if (forbidsPhotos && !sent.files().isEmpty()) {
            return refusal("not enough rights to send photos to the chat");
        }
        long id = fields.path("message_id").asLong();
        Shown old = messages.get(id);
        if (method.startsWith("edit") && old == null) {
            return refusal("message to edit not found");
        }
        JsonNode media = structured(fields.path("media"));
        return switch (method) {
            case "sendMessage" -> show(0, fields, null);
            case "sendPhoto" ->
                show(0, fields, Objects.requireNonNull(sent.files().get("photo")));
            case "editMessageText" ->
                old.picture() == null ? show(id, fields, null) : refusal("there is no text in the message to edit");
            case "editMessageCaption" -> show(id, fields, Objects.requireNonNull(old.picture()));
            case "editMessageMedia" ->
                show(id, media, sent.files().get(media.path("media").asText().replace("attach://", "")));
            default -> new Response(404, "{\"ok\":false,\"error_code\":404,\"description\":\"Not Found\"}");
        };
    }

    private Response show(long edited, JsonNode fields, @Nullable BufferedImage picture) throws IOException {
        String text = fields.path(picture == null ? "text" : "caption").asText();
        if (text.isEmpty() || text.length() > (picture == null ? 4_096 : 1_024)) {
            return refusal("message is empty or too long");
        }
        char[] live = text.toCharArray();
        structured(fields.path(picture == null ? "entities" : "caption_entities"))
                .valueStream()
                .limit(100)
                .filter(entity -> entity.path("type").asText().equals("code"))
                .forEach(code -> {
                    int from = code.path("offset").asInt();
                    Arrays.fill(live, from, from + code.path("length").asInt(), ' ');
                });
        Shown old = messages.get(edited);
        boolean silent = old == null ? fields.path("disable_notification").asBoolean() : old.silent();
        var shown = new Shown(text, new String(live), picture, silent, old == null ? 0 : old.edits() + 1);
        long id = old == null ? add(shown) : edited;
        messages.put(id, shown);
        String photo = picture == null ? "" : ",\"photo\":[{\"file_id\":\"x\"}]";
        return new Response(200, "{\"ok\":true,\"result\":{\"message_id\":" + id + photo + "}}");
    }

    private static Response refusal(String why) {
        return new Response(400, "{\"ok\":false,\"error_code\":400,\"description\":\"Bad Request: " + why + "\"}");
    }
}
