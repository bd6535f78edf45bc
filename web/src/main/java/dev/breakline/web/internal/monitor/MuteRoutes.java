package dev.breakline.web.internal.monitor;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.topics.internal.mutes.Mute;
import dev.breakline.topics.internal.mutes.Mutes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.lang3.Strings;
import picocli.CommandLine.TypeConversionException;

/**
 * {@code /api/mutes}, the page's only writes.
 *
 * @param routeNames gives those of the alerts' routes, as far as this process knows them
 */
record MuteRoutes(Mutes mutes, Access access, Supplier<List<String>> routeNames) {

    private static final String PATH = "/api/mutes";
    private static final JsonMapper JSON = new JsonMapper();

    void addTo(RoutesConfig routes) {
        routes.get(PATH, this::list);
        routes.post(PATH, request -> write(request, () -> start(request)));
        routes.delete(PATH, request -> write(request, () -> end(request)));
    }

    private void list(Context request) {
        ObjectNode json = JSON.createObjectNode().put("readOnly", access.isReadOnly());
        routeNames.get().forEach(json.putArray("routes")::add);
        json.putArray("mutes")
                .addAll(mutes.inForce(Instant.now()).stream().map(Mute::json).toList());
        request.contentType(ContentType.JSON).result(json.toString());
    }

    private void write(Context request, Runnable change) {
        access.checkWrite(request);
        try {
            change.run();
        } catch (UsageException | TypeConversionException e) {
            throw new BadRequestResponse(Causes.describe(e));
        } catch (FailureException e) {
            throw new ServiceUnavailableResponse(Causes.describe(e));
        }
        list(request);
    }

    private void start(Context request) {
        // An HTML form cannot send this content type, and another site's script would need a CORS preflight, which
        // fails.
        if (!Strings.CI.startsWith(request.contentType(), ContentType.JSON)) {
            throw new UnsupportedMediaTypeResponse("send application/json");
        }
        try {
            JsonNode wish = JSON.readTree(request.body());
            Duration length = new Durations().convert(wish.path("for").asText());
            mutes.start(wish.path("pattern").asText(""), wish.path("route").textValue(), length, Instant.now());
        } catch (JsonProcessingException e) {
            throw new UsageException("the body is not JSON", e);
        }
    }

    private void end(Context request) {
        String pattern = Objects.requireNonNullElse(request.queryParam("pattern"), "");
        if (mutes.end(pattern, request.queryParam("route"), Instant.now()).isEmpty()) {
            throw new NotFoundResponse("no mute has that pattern");
        }
    }
}
