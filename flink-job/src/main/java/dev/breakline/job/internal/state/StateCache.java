package dev.breakline.job.internal.state;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which keys stay in memory.
 *
 * <p>Symbols close their bars in turn, so dropping the least recently used would drop each just before it is wanted.
 * Instead, a newcomer usually replaces the previous newcomer. Now and then it replaces the oldest key, so the cache
 * still adapts when other symbols become busy (bimodal insertion; Qureshi and others 2007).
 */
final class StateCache<V> {
    private static final int NEWCOMERS_TO_ONE_THAT_STAYS = 64;

    private final Map<String, V> held = new LinkedHashMap<>();
    private final long capacity;
    private @Nullable String newest;
    private long evictions;

    StateCache(long capacity) {
        this.capacity = capacity;
    }

    @Nullable
    V get(String key) {
        return held.get(key);
    }

    /** The key to remove before another is added, if there is no room. */
    @Nullable
    String nextToGo() {
        if (held.size() < capacity) {
            return null;
        }
        return ++evictions % NEWCOMERS_TO_ONE_THAT_STAYS == 0
                ? held.keySet().iterator().next()
                : newest;
    }

    void add(String key, V value) {
        held.put(key, value);
        newest = key;
    }

    @Nullable
    V remove(String key) {
        return held.remove(key);
    }

    Iterable<Map.Entry<String, V>> entries() {
        return held.entrySet();
    }
}
