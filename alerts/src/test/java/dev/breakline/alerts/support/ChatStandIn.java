package dev.breakline.alerts.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A chat service on loopback, written from its documentation. It keeps its messages and refuses what that forbids. */
public abstract class ChatStandIn implements Receiver.Reply {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final Pattern PART = Pattern.compile(
            "\r\nContent-Disposition: form-data; name=\"([^\"]+)\"(; filename=[^\r]+\r\nContent-Type: image/png)?\r\n\r\n(.*)\r\n",
            Pattern.DOTALL);

    /** By id, from 1. */
    public final Map<Long, Shown> messages = new ConcurrentSkipListMap<>();

    private long lastId;

    /**
     * A message as the chat's members see it.
     *
     * @param live the text outside code, where the service looks for links, mentions and markup
     */
    public record Shown(String text, String live, @Nullable BufferedImage picture, boolean silent, int edits) {}

    record Sent(String method, URI url, ObjectNode fields, Map<String, BufferedImage> files) {}

    record Response(int status, String body) {}

    /** The path and query of the webhook's URL. */
    public abstract String path();

    abstract Response answer(Sent sent) throws IOException;

    public List<Shown> shown() {
        return List.copyOf(messages.values());
    }

    @Override
    public synchronized void send(HttpExchange exchange) throws IOException, InterruptedException {
        Response response = answer(read(exchange));
        Receiver.status(response.status, response.body, Map.of()).send(exchange);
    }

    long add(Shown message) {
        messages.put(++lastId, message);
        return lastId;
    }

    private static Sent read(HttpExchange exchange) throws IOException {
        String type = exchange.getRequestHeaders().getFirst("Content-Type");
        byte[] body = exchange.getRequestBody().readAllBytes();
        boolean json = type.equals("application/json");
        ObjectNode fields = json ? (ObjectNode) JSON.readTree(body) : JSON.createObjectNode();
        Map<String, BufferedImage> files = new HashMap<>();
        String boundary = "--" + StringUtils.substringAfter(type, "multipart/form-data; boundary=");
        String form = json ? "" : new String(body, StandardCharsets.ISO_8859_1);
        for (String text : StringUtils.splitByWholeSeparator(form, boundary)) {
            Matcher part = PART.matcher(text);
            if (part.matches()) {
                byte[] value = part.group(3).getBytes(StandardCharsets.ISO_8859_1);
                if (part.group(2) == null) {
                    fields.put(part.group(1), new String(value, StandardCharsets.UTF_8));
                } else {
                    files.put(part.group(1), ImageIO.read(new ByteArrayInputStream(value)));
                }
            }
        }
        return new Sent(exchange.getRequestMethod(), exchange.getRequestURI(), fields, files);
    }

    /** In a form, a structured field is JSON as text. */
    static JsonNode structured(JsonNode field) throws IOException {
        return field.isTextual() ? JSON.readTree(field.asText()) : field;
    }
}
