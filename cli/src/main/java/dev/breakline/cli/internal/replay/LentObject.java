package dev.breakline.cli.internal.replay;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Lends an object of this process to a job on the embedded cluster, which is given only what serializes. */
final class LentObject<T> implements Serializable, AutoCloseable {
    private static final long serialVersionUID = 1L;
    private static final Map<UUID, Object> LENT = new ConcurrentHashMap<>();

    private final UUID id = UUID.randomUUID();
    private final Class<T> type;

    LentObject(Class<T> type, T object) {
        this.type = type;
        LENT.put(id, object);
    }

    T get() {
        return type.cast(Objects.requireNonNull(LENT.get(id)));
    }

    @Override
    public void close() {
        LENT.remove(id);
    }
}
