package dev.breakline.alerts.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A web server on loopback that records what it is sent, and answers from a script and then in its usual way. */
public final class Receiver implements AutoCloseable {
    /** Never answers. */
    public static final Reply HANG = exchange -> Thread.sleep(Long.MAX_VALUE);

    /** Closes the connection without a word. */
    public static final Reply HANG_UP = HttpExchange::close;

    public interface Reply {
        void send(HttpExchange exchange) throws IOException, InterruptedException;
    }

    public record Request(String path, Headers headers, String body) {
        public JsonNode json() {
            try {
                return new ObjectMapper().readTree(body);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Queue<Reply> script;
    private final Reply usual;
    private final HttpServer server;

    public Receiver(Reply... script) throws IOException {
        this(List.of(script), status(200));
    }

    public Receiver(List<Reply> script, Reply usual) throws IOException {
        this.script = new ConcurrentLinkedQueue<>(script);
        this.usual = usual;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    public static Reply status(int status) {
        return status(status, "", Map.of());
    }

    public static Reply status(int status, String body, Map<String, String> headers) {
        return exchange -> {
            byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
            headers.forEach(exchange.getResponseHeaders()::set);
            exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
            exchange.getResponseBody().write(bytes);
        };
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    /** The id of each JSON message, in the order they came. */
    public List<String> ids() {
        return requests.stream()
                .map(request -> request.json().get("id").asText())
                .toList();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] bytes = exchange.getRequestBody().readAllBytes();
            exchange.setStreams(new ByteArrayInputStream(bytes), null);
            String body = new String(bytes, StandardCharsets.UTF_8);
            requests.add(new Request(exchange.getRequestURI().toString(), exchange.getRequestHeaders(), body));
            Objects.requireNonNullElse(script.poll(), usual).send(exchange);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }
}
