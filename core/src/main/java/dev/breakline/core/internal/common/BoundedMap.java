package dev.breakline.core.internal.common;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets its oldest entry when it grows past its size. Not thread-safe. */
public final class BoundedMap<K, V> extends LinkedHashMap<K, V> {
    private static final long serialVersionUID = 1;

    private final int most;

    public BoundedMap(int most) {
        this(most, false);
    }

    /** With {@code byUse}, reading an entry makes it the newest. */
    public BoundedMap(int most, boolean byUse) {
        super(16, 0.75f, byUse);
        this.most = most;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > most;
    }
}
