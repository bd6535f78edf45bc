package dev.breakline.job.internal.bars;

import dev.breakline.job.internal.bars.BarEvent.Closed;
import dev.breakline.job.internal.bars.BarEvent.Excursion;
import dev.breakline.job.internal.bars.BarEvent.Rejected;
import dev.breakline.job.internal.state.ResultSerializer;
import dev.breakline.job.internal.state.WireSerializer;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Reject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Carries a {@link BarEvent} where its operators are not chained. */
public final class BarEventSerializer extends WireSerializer<BarEvent> {
    public static final TypeInformation<BarEvent> TYPE = new BarEventSerializer().typeOf(BarEvent.class);

    private static final long serialVersionUID = 1L;
    private static final int CLOSED = 0;
    private static final int REJECTED = 1;
    private static final int EXCURSION = 2;

    private final ResultSerializer records = new ResultSerializer();

    @Override
    public BarEventSerializer duplicate() {
        return new BarEventSerializer();
    }

    @Override
    public void serialize(BarEvent event, DataOutputView out) throws IOException {
        if (event instanceof Closed closed) {
            out.writeByte(CLOSED);
            records.serialize(closed.bar(), out);
        } else if (event instanceof Rejected rejected) {
            out.writeByte(REJECTED);
            records.serialize(rejected.reject(), out);
        } else {
            out.writeByte(EXCURSION);
            write((Excursion) event, out);
        }
    }

    @Override
    public BarEvent deserialize(DataInputView in) throws IOException {
        return switch (in.readByte()) {
            case CLOSED -> new Closed((Bar) records.deserialize(in));
            case REJECTED -> new Rejected((Reject) records.deserialize(in));
            default ->
                new Excursion(
                        in.readUTF(),
                        in.readLong(),
                        in.readLong(),
                        in.readDouble(),
                        in.readLong(),
                        in.readDouble(),
                        readBars(in));
        };
    }

    @Override
    public TypeSerializerSnapshot<BarEvent> snapshotConfiguration() {
        return new Snapshot();
    }

    private void write(Excursion ticks, DataOutputView out) throws IOException {
        out.writeUTF(ticks.symbol());
        out.writeLong(ticks.barStart());
        out.writeLong(ticks.firstTime());
        out.writeDouble(ticks.firstPrice());
        out.writeLong(ticks.knownAt());
        out.writeDouble(ticks.price());
        out.writeInt(ticks.openBefore().size());
        for (Bar bar : ticks.openBefore()) {
            records.serialize(bar, out);
        }
    }

    private List<Bar> readBars(DataInputView in) throws IOException {
        List<Bar> bars = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            bars.add((Bar) records.deserialize(in));
        }
        return bars;
    }

    /** Flink asks for one, though these events are never state. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<BarEvent> {
        public Snapshot() {
            super(BarEventSerializer::new);
        }
    }
}
