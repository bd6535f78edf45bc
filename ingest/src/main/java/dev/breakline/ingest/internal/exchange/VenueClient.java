package dev.breakline.ingest.internal.exchange;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.internal.exchange.venue.VenueException;
import dev.breakline.ingest.internal.exchange.venue.VenueException.Remedy;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.lang3.math.NumberUtils;

/** Calls one venue for all its products: within its rate limit, waiting when it says so, and trusting no reply's size. */
final class VenueClient {
    /** A page of trades or candles is a fifth of this at most. */
    static final int LARGEST_REPLY = 1 << 20;

    private static final JsonMapper JSON = new JsonMapper();
    private static final double SHORTEST_PAUSE_SECONDS = 1;
    /** Binance's longest ban. */
    private static final double LONGEST_PAUSE_SECONDS = 3 * 86_400;

    /** After the venue says to slow down, all products together keep to one product's rate limit for this long. */
    private static final double WARY_SECONDS = 600;

    private final Venue venue;
    private final VenueRoute route;
    private final Pace pace;
    private final HttpClient http;
    private final Semaphore turn = new Semaphore(1, true);
    private final Map<String, Long> calledAt = new ConcurrentHashMap<>();
    private volatile long pausedUntil;
    private volatile long waryUntil;

    VenueClient(Venue venue, VenueRoute route, Pace pace) {
        this.venue = venue;
        this.route = route;
        this.pace = pace;
        http = route.client();
    }

    /** JSON, or a missing node for anything else. */
    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    /** Returns a client for one product's REST calls, to be made one at a time. Each is retried for about this long. */
    Venue.Rest patientFor(String product, double seconds) {
        return path -> get(product, path, pace.millis(seconds));
    }

    WebSocket openSocket(String path, WebSocket.Listener listener) throws InterruptedException {
        try {
            return http.newWebSocketBuilder()
                    .connectTimeout(VenueRoute.PATIENCE)
                    .buildAsync(address(route.socket(), path), listener)
                    .get();
        } catch (ExecutionException e) {
            String cause = e.getCause() instanceof WebSocketHandshakeException refused
                    ? "it answered " + refused.getResponse().statusCode()
                    : route.explain(e);
            throw new VenueException(
                    Remedy.TRY_AGAIN, "cannot connect to " + route.socket().getAuthority() + ": " + cause);
        }
    }

    private JsonNode get(String product, String path, long patienceMillis) throws InterruptedException {
        long giveUpAt = System.currentTimeMillis() + patienceMillis;
        for (int failures = 1; ; failures++) {
            long spacing = pace.millis(seconds(venue.facts().productSpacing()));
            long since = System.currentTimeMillis() - calledAt.getOrDefault(product, 0L);
            TimeUnit.MILLISECONDS.sleep(Math.min(spacing, spacing - since));
            awaitTurn(giveUpAt);
            calledAt.put(product, System.currentTimeMillis());
            try {
                return call(path);
            } catch (VenueException e) {
                long backoff = pace.backoffMillis(failures);
                boolean passing = e.remedy() == Remedy.TRY_AGAIN || e.remedy() == Remedy.SLOW_DOWN;
                // There are always three tries, even if waiting for the rate limit has used up the time.
                if (!passing || (failures > 2 && System.currentTimeMillis() + backoff > giveUpAt)) {
                    throw e;
                }
                Thread.sleep(backoff);
            }
        }
    }

    private void awaitTurn(long giveUpAt) throws InterruptedException {
        turn.acquire();
        try {
            for (long wait = pauseLeft(); wait > 0; wait = pauseLeft()) {
                if (pausedUntil > giveUpAt && wait > pace.millis(2 * SHORTEST_PAUSE_SECONDS)) {
                    throw new VenueException(
                            Remedy.SLOW_DOWN,
                            name() + " has had too many requests from this address, and asks for none before "
                                    + Instant.ofEpochMilli(pausedUntil).truncatedTo(ChronoUnit.SECONDS));
                }
                Thread.sleep(wait);
            }
            boolean wary = System.currentTimeMillis() < waryUntil;
            pause(seconds(wary ? venue.facts().productSpacing() : venue.facts().spacing()));
        } finally {
            turn.release();
        }
    }

    private long pauseLeft() {
        return pausedUntil - System.currentTimeMillis();
    }

    private synchronized void pause(double seconds) {
        pausedUntil = Math.max(pausedUntil, System.currentTimeMillis() + pace.millis(seconds));
    }

    private JsonNode call(String path) throws InterruptedException {
        var body = new ByteArrayOutputStream();
        HttpResponse<Void> response = send(path, body);
        JsonNode reply = parse(body.toString(StandardCharsets.UTF_8));
        try {
            venue.check(response.statusCode(), reply);
            check(response.statusCode(), reply);
            return reply;
        } catch (VenueException e) {
            if (e.remedy() == Remedy.SLOW_DOWN) {
                waryUntil = System.currentTimeMillis() + pace.millis(WARY_SECONDS);
                double asked = NumberUtils.toLong(
                        response.headers().firstValue("Retry-After").orElse(""));
                pause(Math.min(Math.max(asked, SHORTEST_PAUSE_SECONDS), LONGEST_PAUSE_SECONDS));
            }
            throw e;
        }
    }

    private HttpResponse<Void> send(String path, ByteArrayOutputStream body) throws InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(address(route.rest(), path))
                .header("User-Agent", "Breakline")
                .header("Accept", "application/json")
                .build();
        Future<HttpResponse<Void>> exchange =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> {
                    part.ifPresent(body::writeBytes);
                    if (body.size() > LARGEST_REPLY) {
                        throw new IllegalStateException("The reply is too long");
                    }
                }));
        try {
            // The request's own timeout would end with the headers, and a body can stall too.
            return exchange.get(VenueRoute.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new VenueException(
                    Remedy.TRY_AGAIN,
                    body.size() > LARGEST_REPLY
                            ? name() + " sent a reply longer than the limit of " + LARGEST_REPLY + " bytes"
                            : "cannot reach " + name() + " at " + route.rest().getAuthority() + ": "
                                    + route.explain(e));
        } finally {
            exchange.cancel(true);
        }
    }

    private void check(int status, JsonNode reply) {
        String answered = name() + " answered " + status;
        switch (status) {
            case 200 -> {
                if (!reply.isContainerNode()) {
                    throw new VenueException(
                            Remedy.TRY_AGAIN,
                            route.rest().getAuthority() + " did not answer in JSON; a proxy or a network's sign-in page"
                                    + " may be in the way");
                }
            }
            case 403, 451 ->
                throw new VenueException(
                        Remedy.NONE,
                        answered + ": it refuses this region or network; "
                                + venue.facts().elsewhere());
            case 407 ->
                throw new VenueException(
                        Remedy.NONE, "the proxy wants a password; set HTTPS_PROXY to http://USER:PASSWORD@HOST:PORT");
            case 429 -> throw new VenueException(Remedy.SLOW_DOWN, answered + ": too many requests from this address");
            default ->
                throw new VenueException(
                        status >= 500 ? Remedy.TRY_AGAIN : Remedy.NONE,
                        answered + (reply.isMissingNode() ? "" : ": " + Printable.quote(reply.toString())));
        }
    }

    private String name() {
        return venue.facts().name();
    }

    private static double seconds(Duration time) {
        return time.toMillis() / 1e3;
    }

    private static URI address(URI base, String path) {
        return URI.create(URI.create(base + path).toASCIIString());
    }
}
