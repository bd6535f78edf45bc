package dev.breakline.topics.internal.format;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The routes of a schema registry that Breakline calls, as Confluent's API reference describes them. */
final class RegistryStandIn implements AutoCloseable {
    final List<String> subjects = new CopyOnWriteArrayList<>();
    volatile boolean broken;

    private final ObjectMapper mapper = new ObjectMapper();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private final List<Map<String, Object>> schemas = new CopyOnWriteArrayList<>();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    RegistryStandIn() throws IOException {
        server.createContext("/subjects/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            if (exchange.getRequestMethod().equals("POST")) {
                subjects.add("POST " + path);
                String schema =
                        mapper.readTree(exchange.getRequestBody()).get("schema").asText();
                answer(exchange, 200, Map.of("id", add(path.split("/")[2], schema)));
            } else if (ids.containsKey(path)) {
                answer(exchange, 200, schemas.get(ids.get(path) - 1));
            } else {
                answer(exchange, 404, Map.of("error_code", 40401, "message", "Subject not found"));
            }
        });
        server.createContext("/schemas/ids/", exchange -> {
            int id = Integer.parseInt(exchange.getRequestURI().getPath().substring("/schemas/ids/".length()));
            if (broken) {
                answer(exchange, 500, Map.of("error_code", 50001, "message", "Error in the backend datastore"));
            } else if (id < 1 || id > schemas.size()) {
                answer(exchange, 404, Map.of("error_code", 40403, "message", "Schema not found"));
            } else {
                answer(exchange, 200, schemas.get(id - 1));
            }
        });
        server.start();
    }

    /** Adds the first version of a subject, and returns its id. A reference's name is its subject's too. */
    int add(String subject, String schema, String... references) {
        var listed = Stream.of(references)
                .map(name -> Map.of("name", name, "subject", name, "version", 1))
                .toList();
        schemas.add(listed.isEmpty() ? Map.of("schema", schema) : Map.of("schema", schema, "references", listed));
        ids.put("/subjects/" + subject + "/versions/1", schemas.size());
        return schemas.size();
    }

    URI address() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange, int status, Object body) throws IOException {
        exchange.getResponseHeaders().add("Content-Type", "application/vnd.schemaregistry.v1+json");
        exchange.sendResponseHeaders(status, 0);
        mapper.writeValue(exchange.getResponseBody(), body);
    }
}
