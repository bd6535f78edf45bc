package dev.breakline.alerts.internal;

import dev.breakline.ingest.internal.common.Causes;
import dev.breakline.ingest.internal.common.Durations;
import dev.breakline.ingest.internal.common.Printable;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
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

/** Posts an alert once and says how it went. It follows no redirect, which would hand the secret to another host. */
public final class Webhook {
    private static final int MOST_BYTES_KEPT = 8_192;
    private static final int MOST_CHARACTERS_SHOWN = 200;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final WebhookAddress address;
    private final Payload payload;
    private final Duration timeout;

    Webhook(WebhookAddress address, Payload payload, Duration timeout) {
        this.address = address;
        this.payload = payload;
        this.timeout = timeout;
    }

    public Answer post(Alert alert) throws InterruptedException {
        HttpRequest request = address.request(payload)
                .header("Content-Type", "application/json")
                .header("User-Agent", "Breakline")
                .header("Idempotency-Key", URLEncoder.encode(alert.id(), StandardCharsets.UTF_8))
                .POST(BodyPublishers.ofString(payload.of(alert).toString()))
                .build();
        var head = new AtomicReference<ResponseInfo>();
        var body = new ByteArrayOutputStream();
        Future<?> exchange = client.sendAsync(request, response -> {
            head.set(response);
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
        ResponseInfo response = head.get();
        return response == null
                ? new Answer(Answer.NONE, address + " " + silence, Duration.ZERO)
                : answer(response, body.toString(StandardCharsets.UTF_8));
    }

    @Override
    public String toString() {
        return address + " (" + payload + ")";
    }

    private Answer answer(ResponseInfo response, String body) {
        String words = address + " answered " + response.statusCode() + (body.isBlank() ? "" : ": " + shown(body));
        String retryAfter = response.headers().firstValue("Retry-After").orElse("");
        return new Answer(response.statusCode(), words, Answer.retryAfter(retryAfter, Instant.now()));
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
