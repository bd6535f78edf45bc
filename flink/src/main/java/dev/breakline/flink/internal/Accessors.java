package dev.breakline.flink.internal;

import java.io.Serializable;
import java.time.Instant;
import org.apache.flink.util.function.SerializableFunction;

/** How to read the user's type of row. Any of them may return null. */
public record Accessors<T>(
        SerializableFunction<T, String> symbol,
        SerializableFunction<T, Instant> time,
        SerializableFunction<T, Number> price,
        SerializableFunction<T, Number> volume)
        implements Serializable {

    public String keyOf(T row) {
        return Intake.symbolOf(symbol.apply(row));
    }
}
