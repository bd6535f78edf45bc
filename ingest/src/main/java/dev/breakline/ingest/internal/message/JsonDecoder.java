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
import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.common.Printable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** Parses one JSON message, within limits. It holds no state, so threads may share it. */
public final class JsonDecoder {
    public static final JsonDecoder OF_TOPICS = new JsonDecoder(InputLimits.RECORD_BYTES, InputLimits.TOKENS);
    public static final JsonDecoder OF_FILES = new JsonDecoder(InputLimits.DOCUMENT_BYTES, InputLimits.DOCUMENT_TOKENS);

    private static final Set<String> KEEP_ALIVES = Set.of("ping", "pong");

    private final int mostBytes;
    private final int mostTokens;
    private final ObjectMapper json;

    private JsonDecoder(int mostBytes, int mostTokens) {
        this.mostBytes = mostBytes;
        this.mostTokens = mostTokens;
        this.json = JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(InputLimits.NESTING)
                                .maxTokenCount(mostTokens)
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
    }

    /** Decodes a message, whatever its bytes are, without throwing. */
    public DecodedMessage decode(byte[] message) {
        if (message.length > mostBytes) {
            return DecodedMessage.not("the message is longer than the limit of " + mostBytes + " bytes");
        }
        if (message.length == 4 && KEEP_ALIVES.contains(new String(message, StandardCharsets.UTF_8))) {
            return new DecodedMessage(json.createArrayNode(), null);
        }
        try {
            return new DecodedMessage(json.readTree(message), null);
        } catch (StreamConstraintsException e) {
            return DecodedMessage.not("the message is past the limit of " + InputLimits.NESTING
                    + " levels of nesting or " + mostTokens + " tokens, or has an overlong name or number");
        } catch (JsonProcessingException e) {
            return DecodedMessage.not("not JSON: "
                    + Printable.of(e.getOriginalMessage().lines().findFirst().orElse("")));
        } catch (IOException e) {
            return DecodedMessage.not("not JSON: the bytes are not text");
        }
    }
}
