package dev.breakline.web.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.breakline.schemas.internal.InstantText;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A cursor over {@code bars.jsonl}, by far a replay's largest file, that builds no records. */
final class BarLines implements Closeable {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    private final JsonParser json;
    String symbol = "";
    long millis;
    long endMillis;
    double open;
    double high;
    double low;
    double close;
    double volume;
    boolean warmingUp;

    BarLines(Path file) throws IOException {
        json = JSON.createParser(Files.newInputStream(file));
    }

    /** Moves to the next bar, if there is one. */
    boolean next() throws IOException {
        if (json.nextToken() == null) {
            return false;
        }
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            json.nextToken();
            switch (field) {
                case "symbol" -> symbol = json.getText();
                case "time" -> millis = InstantText.parse(json.getText()).toEpochMilli();
                case "end" -> endMillis = InstantText.parse(json.getText()).toEpochMilli();
                case "open" -> open = json.getDoubleValue();
                case "high" -> high = json.getDoubleValue();
                case "low" -> low = json.getDoubleValue();
                case "close" -> close = json.getDoubleValue();
                case "volume" -> volume = json.getDoubleValue();
                case "warmingUp" -> warmingUp = json.getBooleanValue();
                default -> json.skipChildren();
            }
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        json.close();
    }
}
