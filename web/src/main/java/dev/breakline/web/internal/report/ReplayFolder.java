package dev.breakline.web.internal.report;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Reject;
import dev.breakline.topics.internal.ResultKind;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The files that a replay wrote, each read as a stream. */
record ReplayFolder(Path path) {
    private static final ObjectMapper JSON = new ObjectMapper();

    JsonNode summary() throws IOException {
        return JSON.readTree(path.resolve("summary.json").toFile());
    }

    BarLines bars() throws IOException {
        return new BarLines(path.resolve("bars.jsonl"));
    }

    /** The greatest events of a kind, greatest first, and how many there are in all. */
    record Greatest(List<Event> events, long total) {

        List<SpecificRecord> records() {
            return events.stream().map(Event::record).toList();
        }
    }

    Greatest greatest(EventKind kind, int count) throws IOException {
        var kept = new PriorityQueue<>(Event.GREATEST_FIRST.reversed());
        var total = new LongAdder();
        forEach(kind.result().type(), kind.result(), record -> {
            total.increment();
            kept.add(Event.of(record));
            if (kept.size() > count) {
                kept.remove();
            }
        });
        return new Greatest(kept.stream().sorted(Event.GREATEST_FIRST).toList(), total.sum());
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

    /** Hands over each line after its symbol, so that only the wanted lines need decoding. */
    void forEachLine(String file, BiConsumer<String, String> action) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(path.resolve(file))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                action.accept(symbol(line), line);
            }
        }
    }

    private static String symbol(String line) throws IOException {
        try (JsonParser json = JSON.createParser(line)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                if (name.equals("symbol")) {
                    return json.getText();
                }
                json.skipChildren();
            }
        }
        throw new IOException("a record has no symbol");
    }
}
