package dev.breakline.job.internal.bars;

import dev.breakline.analytics.internal.market.OwnMove;
import dev.breakline.core.internal.tick.Arrival.FeedWord.Standing;
import dev.breakline.job.internal.bars.MemberEvent.Decomposed;
import dev.breakline.job.internal.bars.MemberEvent.Fed;
import dev.breakline.job.internal.bars.MemberEvent.Flashed;
import dev.breakline.job.internal.bars.MemberEvent.Moved;
import dev.breakline.job.internal.bars.MemberEvent.Opened;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.state.ResultSerializer;
import dev.breakline.job.internal.state.WireSerializer;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Move;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Carries a {@link MemberEvent} between tasks. */
public final class MemberEventSerializer extends WireSerializer<MemberEvent> {
    public static final TypeInformation<MemberEvent> TYPE = new MemberEventSerializer().typeOf(MemberEvent.class);

    private static final long serialVersionUID = 1L;
    private static final int OPENED = 0;
    private static final int PRICED = 1;
    private static final int FLASHED = 2;
    private static final int FED = 3;
    private static final int DECOMPOSED = 4;
    private static final int MOVED = 5;

    private final ResultSerializer records = new ResultSerializer();

    @Override
    public MemberEventSerializer duplicate() {
        return new MemberEventSerializer();
    }

    @Override
    public void serialize(MemberEvent event, DataOutputView out) throws IOException {
        out.writeUTF(event.basket());
        out.writeUTF(event.symbol());
        if (event instanceof Opened opened) {
            out.writeByte(OPENED);
            out.writeLong(opened.start());
        } else if (event instanceof Priced bar) {
            out.writeByte(PRICED);
            write(bar, out);
        } else if (event instanceof Flashed flashed) {
            out.writeByte(FLASHED);
            records.serialize(flashed.flash(), out);
            out.writeLong(flashed.barStart());
        } else if (event instanceof Moved moved) {
            out.writeByte(MOVED);
            records.serialize(moved.move(), out);
        } else if (event instanceof Fed fed) {
            out.writeByte(FED);
            out.writeUTF(fed.standing().name());
        } else {
            out.writeByte(DECOMPOSED);
            write((Decomposed) event, out);
        }
    }

    @Override
    public MemberEvent deserialize(DataInputView in) throws IOException {
        String basket = in.readUTF();
        String symbol = in.readUTF();
        return switch (in.readByte()) {
            case OPENED -> new Opened(basket, symbol, in.readLong());
            case PRICED -> readBar(basket, symbol, in);
            case FLASHED -> new Flashed(basket, (Flash) records.deserialize(in), in.readLong());
            case MOVED -> new Moved(basket, (Move) records.deserialize(in));
            case FED -> new Fed(basket, symbol, Standing.valueOf(in.readUTF()));
            default ->
                new Decomposed(
                        readBar(basket, symbol, in),
                        new OwnMove(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()),
                        readBreaks(in),
                        in.readBoolean());
        };
    }

    @Override
    public TypeSerializerSnapshot<MemberEvent> snapshotConfiguration() {
        return new Snapshot();
    }

    private static void write(Priced bar, DataOutputView out) throws IOException {
        out.writeLong(bar.start());
        out.writeLong(bar.end());
        out.writeDouble(bar.close());
        out.writeDouble(bar.shares());
    }

    private void write(Decomposed decomposed, DataOutputView out) throws IOException {
        write(decomposed.bar(), out);
        out.writeDouble(decomposed.move().market());
        out.writeDouble(decomposed.move().beta());
        out.writeDouble(decomposed.move().own());
        out.writeDouble(decomposed.move().wildness());
        out.writeByte(decomposed.marketBreaks().size());
        for (Break found : decomposed.marketBreaks()) {
            records.serialize(found, out);
        }
        out.writeBoolean(decomposed.marketUndecided());
    }

    private static Priced readBar(String basket, String symbol, DataInputView in) throws IOException {
        return new Priced(basket, symbol, in.readLong(), in.readLong(), in.readDouble(), in.readDouble());
    }

    private List<Break> readBreaks(DataInputView in) throws IOException {
        List<Break> breaks = new ArrayList<>();
        for (int left = in.readByte(); left > 0; left--) {
            breaks.add((Break) records.deserialize(in));
        }
        return breaks;
    }

    /** Flink asks for one, though these events are never state. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<MemberEvent> {
        public Snapshot() {
            super(MemberEventSerializer::new);
        }
    }
}
