package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.breakline.ingest.internal.common.InputLimits;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.value.TimeParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one JSON message into ticks by the names of its fields. It holds no state, so threads may share it. */
public final class JsonTicks {
    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(InputLimits.NESTING)
                            .maxTokenCount(InputLimits.TOKENS)
                            .maxNumberLength(InputLimits.VALUE_CHARS)
                            .build())
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .enable(
                            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                            JsonReadFeature.ALLOW_TRAILING_COMMA,
                            JsonReadFeature.ALLOW_SINGLE_QUOTES)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final Set<String> KEEP_ALIVES = Set.of("ping", "pong");

    private final MessageRules rules;
    private final TimeParser times;

    public JsonTicks(MessageRules rules) {
        this.rules = rules;
        this.times = new TimeParser(rules.zone(), rules.dateOrder(), rules.timeFormat());
    }

    /** Reads a message, whatever its bytes are, without throwing; {@code fallbackSymbol} is for ticks that name none. */
    public Outcome parse(byte[] message, @Nullable String fallbackSymbol) {
        if (message.length > InputLimits.RECORD_BYTES) {
            return Outcome.undecodable(
                    "the message is longer than the limit of " + InputLimits.RECORD_BYTES + " bytes");
        }
        if (message.length == 4 && KEEP_ALIVES.contains(new String(message, StandardCharsets.UTF_8))) {
            return new Outcome(List.of(), List.of(), 0);
        }
        try {
            return MessageReading.read(JSON.readTree(message), rules, times, fallbackSymbol);
        } catch (StreamConstraintsException e) {
            return Outcome.undecodable("the message is past the limit of " + InputLimits.NESTING
                    + " levels of nesting or " + InputLimits.TOKENS + " tokens, or has an overlong name or number");
        } catch (JsonProcessingException e) {
            return Outcome.undecodable("not JSON: "
                    + Printable.of(e.getOriginalMessage().lines().findFirst().orElse("")));
        } catch (IOException e) {
            return Outcome.undecodable("not JSON: the bytes are not text");
        }
    }
}
