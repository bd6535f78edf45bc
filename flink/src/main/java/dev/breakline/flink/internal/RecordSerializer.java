package dev.breakline.flink.internal;

import dev.breakline.job.internal.state.WireSerializer;
import dev.breakline.schemas.Schemas;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.InstantiationUtil;
import org.jspecify.annotations.Nullable;

/**
 * Carries one type of record between tasks, and into the user's own state, as bare Avro: a released schema never changes.
 * Flink's own Avro serializer would fail on a task manager where nobody had called {@link Schemas#trust}.
 */
public final class RecordSerializer<R extends SpecificRecordBase> extends WireSerializer<R> {
    private static final long serialVersionUID = 1L;

    static {
        Schemas.trust();
    }

    private final Class<R> type;
    private transient @Nullable SpecificDatumWriter<R> writer;
    private transient @Nullable SpecificDatumReader<R> reader;

    private RecordSerializer(Class<R> type) {
        this.type = type;
    }

    public static <R extends SpecificRecordBase> TypeInformation<R> typeFor(Class<R> type) {
        return new RecordSerializer<>(type).typeOf(type);
    }

    @Override
    public RecordSerializer<R> duplicate() {
        return new RecordSerializer<>(type);
    }

    /** The user's functions may call a record's setters. */
    @Override
    public boolean isImmutableType() {
        return false;
    }

    @Override
    public R copy(R record) {
        return record.getSpecificData().deepCopy(record.getSchema(), record);
    }

    @Override
    public void serialize(R record, DataOutputView out) throws IOException {
        if (writer == null) {
            writer = new SpecificDatumWriter<>(type);
        }
        var bytes = new ByteArrayOutputStream();
        writer.write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
        BytePrimitiveArraySerializer.INSTANCE.serialize(bytes.toByteArray(), out);
    }

    @Override
    public R deserialize(DataInputView in) throws IOException {
        if (reader == null) {
            reader = new SpecificDatumReader<>(type);
        }
        byte[] bytes = BytePrimitiveArraySerializer.INSTANCE.deserialize(in);
        return reader.read(null, DecoderFactory.get().binaryDecoder(bytes, null));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RecordSerializer<?> serializer && serializer.type == type;
    }

    @Override
    public int hashCode() {
        return type.getName().hashCode();
    }

    @Override
    public TypeSerializerSnapshot<R> snapshotConfiguration() {
        var snapshot = new Snapshot<R>();
        snapshot.type = type;
        return snapshot;
    }

    /** Users' savepoints hold the name of this class, so it can never move. */
    public static final class Snapshot<R extends SpecificRecordBase> implements TypeSerializerSnapshot<R> {
        @SuppressWarnings("NullAway.Init") // Flink makes an empty one, and then has it read
        private Class<R> type;

        @Override
        public int getCurrentVersion() {
            return 1;
        }

        @Override
        public void writeSnapshot(DataOutputView out) throws IOException {
            out.writeUTF(type.getName());
        }

        @Override
        public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
            type = InstantiationUtil.resolveClassByName(in, loader);
        }

        @Override
        public TypeSerializer<R> restoreSerializer() {
            return new RecordSerializer<>(type);
        }

        @Override
        public TypeSerializerSchemaCompatibility<R> resolveSchemaCompatibility(TypeSerializerSnapshot<R> old) {
            return old instanceof Snapshot<R> saved && saved.type == type
                    ? TypeSerializerSchemaCompatibility.compatibleAsIs()
                    : TypeSerializerSchemaCompatibility.incompatible();
        }
    }
}
