package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.words.chart.Sketch;
import dev.breakline.alerts.internal.words.chart.SketchImage;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.commons.lang3.StringUtils;

/** One HTTP request to a service. */
record Call(String method, URI url, String contentType, HttpRequest.BodyPublisher body) {
    static final String CHART_FILE = "chart.png";

    static Call json(String method, URI url, JsonNode body) {
        return new Call(method, url, "application/json", HttpRequest.BodyPublishers.ofString(body.toString()));
    }

    /** A form (RFC 7578) of the object's fields, those that are not text as JSON, and a chart. */
    static Call form(String method, URI url, ObjectNode fields, String chartField, Sketch chart) {
        String boundary = UUID.randomUUID().toString();
        String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=\"";
        var head = new StringBuilder();
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            JsonNode value = field.getValue();
            String text = value.isTextual() ? value.asText() : value.toString();
            head.append(part + field.getKey() + "\"\r\n\r\n" + text + "\r\n");
        }
        head.append(part + chartField + "\"; filename=\"" + CHART_FILE + "\"\r\nContent-Type: image/png\r\n\r\n");
        var body = new ByteArrayOutputStream();
        body.writeBytes(head.toString().getBytes(StandardCharsets.UTF_8));
        body.writeBytes(SketchImage.png(chart));
        body.writeBytes(("\r\n--" + boundary + "--\r\n").getBytes(StandardCharsets.UTF_8));
        return new Call(
                method,
                url,
                "multipart/form-data; boundary=" + boundary,
                HttpRequest.BodyPublishers.ofByteArray(body.toByteArray()));
    }

    /** The parameters of a URL's query, still encoded. */
    static Map<String, String> parameters(URI url) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String pair : StringUtils.split(Objects.requireNonNullElse(url.getRawQuery(), ""), '&')) {
            parameters.put(StringUtils.substringBefore(pair, "="), StringUtils.substringAfter(pair, "="));
        }
        return parameters;
    }
}
