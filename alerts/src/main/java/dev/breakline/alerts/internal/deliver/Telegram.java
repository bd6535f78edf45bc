package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.event.Post.Receipt;
import dev.breakline.alerts.internal.words.chart.Sketch;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.core.internal.common.UsageException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** Telegram's Bot API. The text is sent with entities and no parse mode, so nothing in it needs escaping. */
final class Telegram implements Service {
    private static final Pattern BOT = Pattern.compile("([^?#]*/bot\\d+(?::|%3[Aa])[\\w-]+)(?:[/?#].*)?");
    private static final int LONGEST_TEXT = 4_096;
    private static final int LONGEST_CAPTION = 1_024;
    private static final Duration CHAT_GAP = Duration.ofSeconds(1);
    private static final int GROUP_MESSAGES_A_MINUTE = 20;

    private final String bot;
    private final ObjectNode chat = NODES.objectNode();
    private final boolean isGroup;
    private final Deque<Instant> sent = new ArrayDeque<>();

    Telegram(URI url) {
        Call.parameters(url).forEach((name, value) -> chat.put(name, URLDecoder.decode(value, StandardCharsets.UTF_8)));
        chat.retain("chat_id", "message_thread_id");
        Matcher parts = BOT.matcher(url.toString());
        if (!parts.matches() || chat.path("chat_id").asText().isEmpty()) {
            throw new UsageException("Telegram's URL is https://api.telegram.org/botTOKEN/sendMessage?chat_id=CHAT");
        }
        bot = parts.group(1);
        isGroup = !chat.path("chat_id").asText().matches("\\d+");
    }

    @Override
    public Call post(Message message) {
        ObjectNode fields =
                chat.deepCopy().put("disable_notification", message.tone().isQuiet());
        Sketch sketch = message.sketch();
        return sketch == null
                ? Call.json("POST", method("sendMessage"), withText(fields, message))
                : Call.form("POST", method("sendPhoto"), withCaption(fields, message), "photo", sketch);
    }

    @Override
    public Call revise(Message message, @Nullable Receipt receipt) {
        ObjectNode fields = chat.deepCopy().retain("chat_id");
        fields.put("message_id", Objects.requireNonNull(receipt).messageId());
        Sketch sketch = message.sketch();
        if (sketch != null) {
            withCaption(fields.putObject("media").put("type", "photo").put("media", "attach://chart"), message);
            return Call.form("POST", method("editMessageMedia"), fields, "chart", sketch);
        }
        return receipt.hasChart()
                ? Call.json("POST", method("editMessageCaption"), withCaption(fields, message))
                : Call.json("POST", method("editMessageText"), withText(fields, message));
    }

    @Override
    public Response interpret(Response response, JsonNode body, HttpHeaders headers) {
        String description = body.path("description").asText();
        JsonNode moved = body.at("/parameters/migrate_to_chat_id");
        if (moved.isNumber() && !moved.asText().equals(chat.path("chat_id").asText())) {
            // The group has become a supergroup.
            chat.put("chat_id", moved.asText());
            return response.with(Response.Result.TRY_AGAIN);
        }
        if (description.contains("chat not found") || moved.isNumber()) {
            return response.with(Response.Result.WRONG_ADDRESS);
        }
        JsonNode id = body.at("/result/message_id");
        // An edit that is tried again after a lost answer has nothing left to change.
        return response.with(
                        description.contains("message is not modified") ? Response.Result.DELIVERED : response.result())
                .with(
                        id.isNumber()
                                ? new Receipt(id.asLong(), body.path("result").has("photo"))
                                : null)
                .waiting(Response.seconds(body.at("/parameters/retry_after").asDouble()))
                .waiting(gap(Instant.now()));
    }

    /** Notes a request, and returns the wait before the next. */
    Duration gap(Instant now) {
        sent.addLast(now);
        if (sent.size() < GROUP_MESSAGES_A_MINUTE) {
            return CHAT_GAP;
        }
        Duration untilRoom = Duration.between(now, sent.removeFirst().plusSeconds(60));
        return isGroup ? ObjectUtils.max(CHAT_GAP, untilRoom) : CHAT_GAP;
    }

    private URI method(String name) {
        return URI.create(bot + "/" + name);
    }

    private static ObjectNode withText(ObjectNode fields, Message message) {
        fields.putObject("link_preview_options").put("is_disabled", true);
        return with(fields, "text", "entities", ChatText.of(message, LONGEST_TEXT));
    }

    private static ObjectNode withCaption(ObjectNode fields, Message message) {
        return with(fields, "caption", "caption_entities", ChatText.of(message, LONGEST_CAPTION));
    }

    private static ObjectNode with(ObjectNode fields, String textField, String entitiesField, ChatText text) {
        ArrayNode entities = fields.put(textField, text.text()).putArray(entitiesField);
        for (MatchResult word : text.code()) {
            entities.addObject()
                    .put("type", "code")
                    .put("offset", word.start())
                    .put("length", word.end() - word.start());
        }
        return fields;
    }
}
