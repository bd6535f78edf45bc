package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.breakline.alerts.internal.event.Post.Receipt;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Printable;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpResponse.ResponseInfo;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Posts a message once and says how it went. It follows no redirect, which would hand the secret to another host. */
public final class Webhook {
    private static final int MOST_BYTES_KEPT = 65_536;
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MOST_CHARACTERS_SHOWN = 200;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final WebhookAddress address;
    private final WebhookFormat format;
    private final Service service;
    private final Duration timeout;

    Webhook(WebhookAddress address, WebhookFormat format, Duration timeout) {
        this.address = address;
        this.format = format;
        this.timeout = timeout;
        service = address.service(format);
    }

    public WebhookFormat format() {
        return format;
    }

    public Response post(Message message) throws InterruptedException {
        return send(request(service.post(message), message));
    }

    Response revise(Message message, @Nullable Receipt receipt) throws InterruptedException {
        return send(request(service.revise(message, receipt), message));
    }

    /** Prepares a post and drops it, so that the first real one need not wait for classes to load. */
    public void rehearse(Message message) {
        request(service.post(message), message);
    }

    private HttpRequest request(Call call, Message message) {
        return address.request(call)
                .header("User-Agent", service.userAgent())
                .header("Idempotency-Key", URLEncoder.encode(message.id(), StandardCharsets.UTF_8))
                .build();
    }

    private Response send(HttpRequest request) throws InterruptedException {
        var head = new AtomicReference<ResponseInfo>();
        var body = new ByteArrayOutputStream();
        Future<?> exchange = client.sendAsync(request, reply -> {
            head.set(reply);
            return BodySubscribers.ofByteArrayConsumer(
                    part -> part.filter(bytes -> body.size() < MOST_BYTES_KEPT).ifPresent(body::writeBytes));
        });
        // The request's own timeout would end with the headers, and a body can stall too.
        String silence = "did not answer in " + Durations.spell(timeout);
        try {
            exchange.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            silence = "cannot be reached: " + cause(e);
        } catch (TimeoutException e) {
            exchange.cancel(true);
        }
        ResponseInfo reply = head.get();
        return reply == null
                ? new Response(Response.NONE, address + " " + silence, Duration.ZERO)
                : response(reply, body.toString(StandardCharsets.UTF_8));
    }

    @Override
    public String toString() {
        return address + " (" + format + ")";
    }

    private Response response(ResponseInfo reply, String body) {
        String words = address + " answered " + reply.statusCode() + (body.isBlank() ? "" : ": " + shown(body));
        String retryAfter = reply.headers().firstValue("Retry-After").orElse("");
        var response = new Response(reply.statusCode(), words, Duration.ZERO);
        if (response.result() == Response.Result.TRY_AGAIN) {
            response = response.waiting(Response.retryAfter(retryAfter, Instant.now()));
        }
        return service.interpret(response, parse(body), reply.headers());
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException notJson) {
            return MissingNode.getInstance();
        }
    }

    // The client's exceptions for these two carry no message.
    private String cause(ExecutionException failure) {
        if (ExceptionUtils.indexOfType(failure, UnresolvedAddressException.class) >= 0) {
            return "unknown host";
        }
        return failure.getCause() instanceof ConnectException ? "no connection" : shown(Causes.describe(failure));
    }

    private String shown(String text) {
        String oneLine = StringUtils.normalizeSpace(address.redact(text));
        return Printable.of(StringUtils.abbreviate(oneLine, MOST_CHARACTERS_SHOWN));
    }
}
