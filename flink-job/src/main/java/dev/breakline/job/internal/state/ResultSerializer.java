package dev.breakline.job.internal.state;

import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.format.RecordDecoder;
import dev.breakline.topics.internal.format.RecordEncoder;
import dev.breakline.topics.internal.format.RecordEncoding;
import dev.breakline.topics.internal.format.UndecodableException;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Carries any result between tasks, as its kind and its Avro message. */
public final class ResultSerializer extends WireSerializer<SpecificRecord> {
    public static final TypeInformation<SpecificRecord> TYPE = new ResultSerializer().typeOf(SpecificRecord.class);

    private static final long serialVersionUID = 1L;

    // Empty whenever Flink ships this serializer: it uses only duplicates.
    private final Map<ResultKind, RecordEncoder> encoders = new EnumMap<>(ResultKind.class);
    private final Map<ResultKind, RecordDecoder> decoders = new EnumMap<>(ResultKind.class);

    @Override
    public ResultSerializer duplicate() {
        return new ResultSerializer();
    }

    @Override
    public void serialize(SpecificRecord result, DataOutputView out) throws IOException {
        ResultKind kind = ResultKind.of(result);
        RecordEncoder encoder =
                encoders.computeIfAbsent(kind, key -> new RecordEncoder(RecordEncoding.DEFAULT, "", key.schema()));
        out.writeUTF(kind.name());
        BytePrimitiveArraySerializer.INSTANCE.serialize(encoder.encode(result), out);
    }

    @Override
    public SpecificRecord deserialize(DataInputView in) throws IOException {
        RecordDecoder decoder = decoders.computeIfAbsent(
                ResultKind.valueOf(in.readUTF()),
                kind -> new RecordDecoder(RecordEncoding.DEFAULT, kind.type(), kind.schema()));
        try {
            return decoder.decode(BytePrimitiveArraySerializer.INSTANCE.deserialize(in));
        } catch (UndecodableException e) {
            throw new IOException(e);
        }
    }

    @Override
    public TypeSerializerSnapshot<SpecificRecord> snapshotConfiguration() {
        return new Snapshot();
    }

    /** Flink asks for one, though results are never state. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<SpecificRecord> {
        public Snapshot() {
            super(ResultSerializer::new);
        }
    }
}
