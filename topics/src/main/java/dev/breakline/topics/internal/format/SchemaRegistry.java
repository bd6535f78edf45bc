package dev.breakline.topics.internal.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** The calls of the Confluent Schema Registry's REST API that framing needs. */
final class SchemaRegistry {
    private static final String CREDENTIALS_VARIABLE = "BREAKLINE_REGISTRY_AUTH";
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    /** No such subject, version or schema. */
    private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403);

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final ObjectMapper mapper = new ObjectMapper();
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();
    private final String address;

    SchemaRegistry(URI address) {
        this.address = address.toString().replaceAll("/+$", "");
    }

    /**
     * Empty if the registry says that it has no such Avro schema, or if that schema or one that it refers to is
     * missing or invalid. Any other trouble is a failure, not a reject.
     */
    Optional<Schema> schema(int id) {
        // Registries take names and defaults that Avro's own checks refuse, and neither matters for decoding.
        var parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        try {
            return parse("/schemas/ids/" + id, parser, new HashSet<>());
        } catch (AvroRuntimeException invalid) {
            return Optional.empty();
        }
    }

    /** Registers a topic's value schema, or finds it, and returns its id. */
    int register(String topic, Schema schema) {
        String body = mapper.valueToTree(Map.of("schema", schema.toString())).toString();
        HttpRequest.Builder post = request("/subjects/" + topic + "-value/versions")
                .header("Content-Type", MEDIA_TYPE)
                .POST(HttpRequest.BodyPublishers.ofString(body));
        return field(send(post), "id").asInt();
    }

    /** Parses the schemas that this one refers to first, each name once, so that the parser knows their types. */
    private Optional<Schema> parse(String path, Schema.Parser parser, Set<String> resolved) {
        JsonNode answer = send(request(path).GET());
        if (NOT_FOUND.contains(answer.path("error_code").asInt())
                || !answer.path("schemaType").asText("AVRO").equals("AVRO")) {
            return Optional.empty();
        }
        for (JsonNode reference : answer.path("references")) {
            if (resolved.add(field(reference, "name").asText())
                    && parse(pathOf(reference), parser, resolved).isEmpty()) {
                return Optional.empty();
            }
        }
        return Optional.of(parser.parse(field(answer, "schema").asText()));
    }

    // A soft-deleted version still serves the messages that were written with it.
    private String pathOf(JsonNode reference) {
        String subject = URLEncoder.encode(field(reference, "subject").asText(), StandardCharsets.UTF_8);
        return "/subjects/%s/versions/%s?deleted=true"
                .formatted(
                        subject.replace("+", "%20"), field(reference, "version").asInt());
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(PATIENCE)
                .header("Accept", MEDIA_TYPE);
        String credentials = System.getenv(CREDENTIALS_VARIABLE);
        if (credentials != null) {
            byte[] bytes = credentials.getBytes(StandardCharsets.UTF_8);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(bytes));
        }
        return request;
    }

    private JsonNode send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() == HttpURLConnection.HTTP_UNAUTHORIZED) {
                throw failure("it wants user:password in " + CREDENTIALS_VARIABLE);
            }
            return mapper.readTree(response.body());
        } catch (IOException e) {
            throw failure(Causes.describe(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("interrupted");
        }
    }

    private JsonNode field(JsonNode answer, String name) {
        if (!answer.has(name)) {
            throw failure(answer.path("message").asText("its answer has no " + name));
        }
        return answer.get(name);
    }

    private FailureException failure(String cause) {
        return new FailureException("cannot use the schema registry at " + address + ": " + cause);
    }
}
