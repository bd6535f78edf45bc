package dev.breakline.benchmarks.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A webhook that notes, by {@link System#nanoTime}, when it heard of each symbol's last flash and jump. */
final class TimedWebhook implements AutoCloseable {
    final Map<String, Long> flashes = new ConcurrentHashMap<>();
    final Map<String, Long> jumps = new ConcurrentHashMap<>();

    private final ObjectMapper json = new ObjectMapper();
    private final HttpServer server;

    TimedWebhook() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::receive);
        server.start();
    }

    String url() {
        return "http://localhost:" + server.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = exchange.getRequestBody().readAllBytes();
            long now = System.nanoTime();
            JsonNode message = json.readTree(body);
            note(message.path("flashes"), "status", "RAISED", flashes, now);
            note(message.path("breaks"), "kind", "JUMP", jumps, now);
            exchange.sendResponseHeaders(HttpURLConnection.HTTP_NO_CONTENT, -1);
        }
    }

    private static void note(JsonNode records, String field, String wanted, Map<String, Long> heardAt, long now) {
        for (JsonNode record : records) {
            if (record.path(field).asText().equals(wanted)) {
                heardAt.put(record.path("symbol").asText(), now);
            }
        }
    }
}
