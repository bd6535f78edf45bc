package dev.breakline.job.internal.state;

import java.io.IOException;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** The routine part of a serializer for values that pass between tasks and are not changed once sent. */
public abstract class WireSerializer<T> extends TypeSerializer<T> {
    private static final long serialVersionUID = 1L;

    /** Tells Flink to use this serializer for the class. */
    public final TypeInformation<T> typeOf(Class<T> type) {
        return new WireType<>(type, this);
    }

    @Override
    public boolean isImmutableType() {
        return true;
    }

    @Override
    public final @Nullable T createInstance() {
        return null;
    }

    @Override
    public T copy(T from) {
        return from;
    }

    @Override
    public final T copy(T from, T reuse) {
        return copy(from);
    }

    @Override
    public final void copy(DataInputView source, DataOutputView target) throws IOException {
        serialize(deserialize(source), target);
    }

    @Override
    public final T deserialize(T reuse, DataInputView source) throws IOException {
        return deserialize(source);
    }

    @Override
    public final int getLength() {
        return -1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return getClass().isInstance(other);
    }

    @Override
    public int hashCode() {
        return getClass().getName().hashCode();
    }

    private static final class WireType<T> extends TypeInformation<T> {
        private static final long serialVersionUID = 1L;

        private final Class<T> type;
        private final TypeSerializer<T> serializer;

        WireType(Class<T> type, TypeSerializer<T> serializer) {
            this.type = type;
            this.serializer = serializer;
        }

        @Override
        public TypeSerializer<T> createSerializer(SerializerConfig config) {
            return serializer.duplicate();
        }

        @Override
        public Class<T> getTypeClass() {
            return type;
        }

        @Override
        public boolean isBasicType() {
            return false;
        }

        @Override
        public boolean isTupleType() {
            return false;
        }

        @Override
        public boolean isKeyType() {
            return false;
        }

        @Override
        public int getArity() {
            return 1;
        }

        @Override
        public int getTotalFields() {
            return 1;
        }

        @Override
        public boolean canEqual(@Nullable Object other) {
            return other instanceof WireType;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof WireType<?> wire && wire.type == type;
        }

        @Override
        public int hashCode() {
            return type.getName().hashCode();
        }

        @Override
        public String toString() {
            return type.getSimpleName();
        }
    }
}
