package dev.breakline.job.internal.state;

import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.runtime.state.heap.HeapKeyedStateBackend;
import org.jspecify.annotations.Nullable;

/** The bytes of each key in Flink's keyed state. They may come back with zeros after them. */
final class SavedStates {
    private final KeyedStateBackend<String> backend;
    private final String name;
    private final ValueState<byte[]> state;

    SavedStates(KeyedStateBackend<String> backend, String name) throws Exception {
        this.backend = backend;
        this.name = name;
        state = backend.getPartitionedState(
                VoidNamespace.INSTANCE,
                VoidNamespaceSerializer.INSTANCE,
                new ValueStateDescriptor<>(name, BytePrimitiveArraySerializer.INSTANCE));
    }

    List<String> keys() {
        try (Stream<String> keys = backend.getKeys(name, VoidNamespace.INSTANCE)) {
            return keys.toList();
        }
    }

    byte @Nullable [] get(String key) throws IOException {
        backend.setCurrentKey(key);
        return state.value();
    }

    /** Takes what the writer holds, and leaves it empty. */
    void put(String key, SnapshotWriter written) throws IOException {
        backend.setCurrentKey(key);
        state.update(
                backend instanceof HeapKeyedStateBackend
                        ? written.finishInto(roomFor(written.size(), state.value()))
                        : written.finish());
    }

    void remove(String key) {
        backend.setCurrentKey(key);
        state.clear();
    }

    // New arrays at every checkpoint would live just long enough to fill the old generation, whose collection stalls
    // the job. While a checkpoint is still writing an array, Flink hands out a copy.
    private static byte[] roomFor(int size, byte @Nullable [] old) {
        return old == null || old.length < size || old.length > size + size / 4 ? new byte[size + size / 16] : old;
    }
}
