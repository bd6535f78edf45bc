package dev.breakline.web.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;

/** A cursor over {@code bars.jsonl}, by far a replay's largest file, that builds no records. */
final class BarLines implements Closeable {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();
    private static final int WHOLE_SECONDS = "2024-03-04T09:00:00Z".length();

    private final JsonParser json;
    String symbol = "";
    long millis;
    long endMillis;
    double open;
    double high;
    double low;
    double close;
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
                case "time" -> millis = millis(json.getText());
                case "end" -> endMillis = millis(json.getText());
                case "open" -> open = json.getDoubleValue();
                case "high" -> high = json.getDoubleValue();
                case "low" -> low = json.getDoubleValue();
                case "close" -> close = json.getDoubleValue();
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

    // Instant.parse alone would cost as much as the rest of the line.
    static long millis(String time) {
        if (time.length() != WHOLE_SECONDS) {
            return Instant.parse(time).toEpochMilli();
        }
        long day = LocalDate.of(number(time, 0, 4), number(time, 5, 7), number(time, 8, 10))
                .toEpochDay();
        long minute = (day * 24 + number(time, 11, 13)) * 60 + number(time, 14, 16);
        return TimeUnit.SECONDS.toMillis(minute * 60 + number(time, 17, 19));
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
