package dev.breakline.web.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Reject;
import dev.breakline.topics.internal.ResultKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The smaller files that a replay wrote, each read as a stream. */
record ReplayFolder(Path path) {
    private static final ObjectMapper JSON = new ObjectMapper();

    JsonNode summary() throws IOException {
        return JSON.readTree(path.resolve("summary.json").toFile());
    }

    /** By the key of the event. */
    Map<String, Attribution> attributionsOf(List<Event> events) throws IOException {
        Set<String> keys = events.stream().map(Event::key).collect(Collectors.toSet());
        Map<String, Attribution> parts = new HashMap<>();
        forEach(Attribution.class, ResultKind.ATTRIBUTIONS, part -> {
            if (keys.contains(part.getBreakId())) {
                parts.put(part.getBreakId(), part);
            }
        });
        return parts;
    }

    List<Reject> firstRejects(int count) throws IOException {
        try (Stream<String> lines = Files.lines(path.resolve("rejects.jsonl"))) {
            return lines.limit(count)
                    .map(line -> RecordJson.read(line, Reject.class))
                    .toList();
        }
    }

    /** Hands over each record of a kind. Some kinds have a file only with the option that makes them. */
    <T extends SpecificRecord> void forEach(Class<T> type, ResultKind kind, Consumer<T> action) throws IOException {
        Path file = path.resolve(kind + ".jsonl");
        if (Files.exists(file)) {
            try (Stream<String> lines = Files.lines(file)) {
                lines.map(line -> RecordJson.read(line, type)).forEach(action);
            }
        }
    }
}
