package dev.breakline.topics.internal.format;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.ingest.internal.message.MessageContent;
import dev.breakline.ingest.internal.message.ParsedTick;
import dev.breakline.schemas.RejectReason;
import dev.breakline.schemas.Tick;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Turns the messages of an input topic into ticks and rejects. Not thread-safe. */
public final class TickDecoder {

    private static final byte[] EMPTY = new byte[0];

    private final boolean json;
    private final OwnTicks own = new OwnTicks();
    private final ForeignTicks foreign;
    private final Framing framing;

    /** The last instance of our own schema that was seen. Comparing by identity is much quicker than by content. */
    private Schema ownSchema = Tick.getClassSchema();

    public TickDecoder(TickLayout layout) {
        json = layout.encoding().format() == Format.JSON;
        foreign = new ForeignTicks(layout.rules());
        List<Schema> known = layout.schema() == null
                ? List.of(ownSchema)
                : List.of(new Schema.Parser().parse(layout.schema()), ownSchema);
        framing = Framing.of(layout.encoding(), known);
    }

    /** A message gives at least one tick or reject; a batch of trades gives several. */
    public void decode(ConsumerRecord<byte[], byte[]> message, Consumer<Arrival> out) {
        byte[] value = Objects.requireNonNullElse(message.value(), EMPTY);
        try {
            if (value.length == 0) {
                throw new UndecodableException("the message is empty");
            }
            if (value.length > InputLimits.RECORD_BYTES) {
                throw new UndecodableException("longer than the limit of " + InputLimits.RECORD_BYTES + " bytes");
            }
            Schema writer = framing.writerOf(value);
            if (json) {
                report(foreign.fromJson(value, keyOf(message)), message, out);
            } else if (writer.equals(ownSchema)) {
                ownSchema = writer;
                out.accept(own.read(message, framing.length()));
            } else {
                report(foreign.fromAvro(value, framing.length(), writer, keyOf(message)), message, out);
            }
        } catch (UndecodableException e) {
            out.accept(refuse(message, RejectReason.UNDECODABLE, Objects.toString(e.getMessage())));
        }
    }

    private static void report(MessageContent outcome, ConsumerRecord<byte[], byte[]> message, Consumer<Arrival> out) {
        for (ParsedTick tick : outcome.ticks()) {
            out.accept(new Arrival.Tick(
                    tick.symbol(),
                    tick.time(),
                    tick.price(),
                    tick.size(),
                    tick.open(),
                    tick.high(),
                    tick.low(),
                    message.topic(),
                    message.partition(),
                    message.offset()));
        }
        for (Fault fault : outcome.faults()) {
            Refused refused = refuse(message, fault.reason(), fault.detail());
            refused.reject().setSymbol(fault.symbol());
            out.accept(refused);
        }
        if (outcome.missing() > 0) {
            out.accept(refuse(message, RejectReason.BAD_PRICE, "the price is absent"));
        } else if (outcome.isNoTick()) {
            out.accept(
                    refuse(message, RejectReason.UNDECODABLE, "no tick in the message; --tick-field names its fields"));
        }
    }

    private static @Nullable String keyOf(ConsumerRecord<byte[], byte[]> message) {
        return message.key() == null ? null : new String(message.key(), StandardCharsets.UTF_8);
    }

    private static Refused refuse(ConsumerRecord<byte[], byte[]> message, RejectReason reason, String detail) {
        String payload = asText(Objects.requireNonNullElse(message.value(), EMPTY));
        return Refused.of(reason, detail, message.topic(), message.partition(), message.offset(), payload);
    }

    private static String asText(byte[] value) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(value))
                    .toString();
        } catch (CharacterCodingException binary) {
            byte[] kept = Arrays.copyOf(value, Math.min(value.length, Refused.LONGEST_TEXT / 2));
            return "base64:" + Base64.getEncoder().encodeToString(kept);
        }
    }
}
