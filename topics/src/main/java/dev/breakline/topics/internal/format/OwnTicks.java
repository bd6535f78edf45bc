package dev.breakline.topics.internal.format;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.schemas.Tick;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Breakline's own tick schema, field by field: Avro's general reader and writer would cost more than all the rest. */
final class OwnTicks {
    private byte[] symbol = new byte[64];
    private @Nullable BinaryDecoder reused;

    static void write(Tick tick, Encoder out) throws IOException {
        out.writeString(tick.getSymbol());
        out.writeLong(Micros.of(tick.getTime()));
        out.writeDouble(tick.getPrice());
        out.writeDouble(tick.getSize());
        writeOptional(tick.getOpen(), out);
        writeOptional(tick.getHigh(), out);
        writeOptional(tick.getLow(), out);
    }

    /** Reads the record that starts at {@code from} in the message's value. */
    Arrival.Tick read(ConsumerRecord<byte[], byte[]> message, int from) throws UndecodableException {
        byte[] value = message.value();
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(value, from, value.length - from, reused);
        // A corrupt record can poison a decoder, so only one that read a whole record is used again.
        reused = null;
        try {
            var tick = new Arrival.Tick(
                    readSymbol(in, value.length),
                    in.readLong(),
                    in.readDouble(),
                    in.readDouble(),
                    readOptional(in),
                    readOptional(in),
                    readOptional(in),
                    message.topic(),
                    message.partition(),
                    message.offset());
            if (!in.isEnd()) {
                throw new UndecodableException(
                        "bytes are left over after the tick; was it written with another schema?");
            }
            reused = in;
            return tick;
        } catch (IOException | AvroRuntimeException e) {
            throw new UndecodableException("the Avro record is cut short or corrupt");
        }
    }

    private String readSymbol(BinaryDecoder in, int most) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > most) {
            throw new IOException("no such length");
        }
        if (length > symbol.length) {
            symbol = new byte[length];
        }
        in.readFixed(symbol, 0, length);
        return new String(symbol, 0, length, StandardCharsets.UTF_8);
    }

    private static double readOptional(BinaryDecoder in) throws IOException {
        return switch (in.readIndex()) {
            case 0 -> Double.NaN;
            case 1 -> in.readDouble();
            default -> throw new IOException("no such branch");
        };
    }

    private static void writeOptional(@Nullable Double value, Encoder out) throws IOException {
        out.writeIndex(value == null ? 0 : 1);
        if (value != null) {
            out.writeDouble(value);
        }
    }
}
