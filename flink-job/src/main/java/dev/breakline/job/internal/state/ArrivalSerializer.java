package dev.breakline.job.internal.state;

import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.FeedWord;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.schemas.Reject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Carries ticks across the shuffle, the job's hottest path. */
public final class ArrivalSerializer extends WireSerializer<Arrival> {
    public static final TypeInformation<Arrival> TYPE = new ArrivalSerializer().typeOf(Arrival.class);

    private static final long serialVersionUID = 1L;
    private static final int TRADE = 0;
    private static final int BAR = 1;
    private static final int REFUSED = 2;
    private static final int FEED_WORD = 3;

    private final ResultSerializer rejects = new ResultSerializer();
    private byte[] scratch = new byte[64];

    @Override
    public ArrivalSerializer duplicate() {
        return new ArrivalSerializer();
    }

    @Override
    public void serialize(Arrival arrival, DataOutputView out) throws IOException {
        if (arrival instanceof Tick tick) {
            writeTick(tick, out);
        } else if (arrival instanceof FeedWord word) {
            out.writeByte(FEED_WORD);
            writeName(word.symbol(), out);
            out.writeLong(word.completeThrough());
            out.writeBoolean(word.retired());
            out.writeUTF(word.standing().name());
        } else {
            out.writeByte(REFUSED);
            rejects.serialize(((Refused) arrival).reject(), out);
        }
    }

    private static void writeTick(Tick tick, DataOutputView out) throws IOException {
        out.writeByte(tick.isBar() ? BAR : TRADE);
        writeName(tick.symbol(), out);
        out.writeLong(tick.time());
        out.writeDouble(tick.price());
        out.writeDouble(tick.size());
        if (tick.isBar()) {
            out.writeDouble(tick.open());
            out.writeDouble(tick.high());
            out.writeDouble(tick.low());
        }
        writeName(tick.source(), out);
        out.writeInt(tick.partition());
        out.writeLong(tick.position());
    }

    @Override
    public Arrival deserialize(DataInputView in) throws IOException {
        int kind = in.readByte();
        if (kind == REFUSED) {
            return new Refused((Reject) rejects.deserialize(in));
        }
        if (kind == FEED_WORD) {
            return new FeedWord(readName(in), in.readLong(), in.readBoolean(), FeedWord.Standing.valueOf(in.readUTF()));
        }
        return new Tick(
                readName(in),
                in.readLong(),
                in.readDouble(),
                in.readDouble(),
                kind == BAR ? in.readDouble() : Double.NaN,
                kind == BAR ? in.readDouble() : Double.NaN,
                kind == BAR ? in.readDouble() : Double.NaN,
                readName(in),
                in.readInt(),
                in.readLong());
    }

    @Override
    public TypeSerializerSnapshot<Arrival> snapshotConfiguration() {
        return new Snapshot();
    }

    private static void writeName(String name, DataOutputView out) throws IOException {
        byte[] utf8 = name.getBytes(StandardCharsets.UTF_8);
        out.writeInt(utf8.length);
        out.write(utf8);
    }

    private String readName(DataInputView in) throws IOException {
        int length = in.readInt();
        if (length > scratch.length) {
            scratch = new byte[length];
        }

        in.readFully(scratch, 0, length);
        return new String(scratch, 0, length, StandardCharsets.UTF_8);
    }

    /** Flink asks for one, though arrivals are never state. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<Arrival> {
        public Snapshot() {
            super(ArrivalSerializer::new);
        }
    }
}
