package dev.breakline.job.internal.state;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.JobSettings;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * A keyed operator whose state is plain objects in memory, written back to Flink's keyed state before each checkpoint
 * and when the cache is full. So a tick costs the same on RocksDB as on the heap.
 *
 * <p>Each key has one timer on the feed clock, for its {@linkplain KeyState#deadline() deadline} or else its expiry.
 */
public abstract class CachingOperator<I, S extends KeyState, O> extends AbstractStreamOperator<O>
        implements OneInputStreamOperator<I, O>, Triggerable<String, VoidNamespace> {
    private static final long serialVersionUID = 1L;
    private static final int VERSION = 1;
    private static final long NO_TIMER = Long.MAX_VALUE;
    /** The watermark at the end of a replay. It fires every deadline, but must not expire any symbol. */
    private static final long END_OF_INPUT = Long.MAX_VALUE;

    protected final JobSettings settings;
    private final String name;

    private transient SavedStates saved;
    private transient InternalTimerService<VoidNamespace> timers;
    private transient StateCache<Entry<S>> cache;
    private transient SnapshotWriter writer;

    protected CachingOperator(String name, JobSettings settings) {
        this.name = name;
        this.settings = settings;
    }

    protected abstract S create(String key);

    /** May throw {@link UsageException} for settings that cannot apply to the saved state. */
    protected abstract S restore(String key, SnapshotReader in);

    protected abstract void process(I element, long clock) throws Exception;

    /** How many states to keep as objects. */
    protected long cachedKeys() {
        return settings.cachedSymbols();
    }

    /** Must move the state's deadline on. */
    protected void onDeadline(String key, S state, long clock) {}

    /** Sees each state that the job starts with. */
    protected void onRestored(S state) {}

    protected void onExpired(S state, long clock) {}

    /** Called before a state is saved and dropped from memory. Changes made to it afterwards would be lost. */
    protected void beforeEviction(String key) {}

    @Override
    public void open() throws Exception {
        saved = new SavedStates(getKeyedStateBackend(), name);
        timers = getInternalTimerService(name + "-timers", VoidNamespaceSerializer.INSTANCE, this);
        cache = new StateCache<>(cachedKeys());
        writer = new SnapshotWriter();
        checkSavedState();
    }

    /** The key is set only when Flink's state is touched, which few elements do. */
    @Override
    public final boolean hasKeyContext1() {
        return false;
    }

    @Override
    public final void processElement(StreamRecord<I> element) throws Exception {
        process(element.getValue(), element.getTimestamp());
    }

    @Override
    public final void onEventTime(InternalTimer<String, VoidNamespace> timer) throws IOException {
        String key = timer.getKey();
        long clock = timer.getTimestamp();
        Entry<S> entry = entryOf(key);
        entry.changed = true;
        entry.timer = NO_TIMER;
        while (entry.state.deadline() <= clock) {
            onDeadline(key, entry.state, clock);
        }
        long deadline = entry.state.deadline();
        long next = deadline == KeyState.NO_DEADLINE ? expiryOf(entry) : deadline;
        if (next > clock) {
            wakeBy(key, entry, next);
        } else if (readThrough() < END_OF_INPUT) {
            onExpired(entry.state, clock);
            cache.remove(key);
            saved.remove(key);
        }
    }

    @Override
    public final void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
        throw new IllegalStateException("No processing-time timer is ever set");
    }

    @Override
    public final void snapshotState(StateSnapshotContext context) throws IOException {
        for (Map.Entry<String, Entry<S>> cached : cache.entries()) {
            writeBack(cached.getKey(), cached.getValue());
        }
    }

    /** Returns a key's state, to be changed, and makes sure that its deadline is looked at by {@code wakeBy}. */
    protected final S stateOf(String key, long clock, long wakeBy) throws IOException {
        Entry<S> entry = entryOf(key);
        entry.changed = true;
        entry.lastSeen = Math.max(entry.lastSeen, clock);
        wakeBy(key, entry, entry.timer == NO_TIMER ? Math.min(wakeBy, expiryOf(entry)) : wakeBy);
        return entry.state;
    }

    /** Returns a key's state, only to be looked at: it is not written again for this. */
    protected final S peek(String key) throws IOException {
        return entryOf(key).state;
    }

    /** How far the feed clock has come: everything sent before this has arrived. */
    protected final long readThrough() {
        return timers.currentWatermark();
    }

    protected final void emit(O result, long clock) {
        output.collect(new StreamRecord<>(result, clock));
    }

    protected final MetricGroup ownMetrics() {
        return getMetricGroup().addGroup("breakline");
    }

    // Reading all of it now refuses a wrong setting at the start, not hours later when a rare symbol trades.
    private void checkSavedState() throws IOException {
        try {
            for (String key : saved.keys()) {
                onRestored(load(key).state);
            }
        } catch (UsageException | IllegalStateException e) {
            throw new SuppressRestartsException(e);
        }
    }

    private Entry<S> entryOf(String key) throws IOException {
        Entry<S> entry = cache.get(key);
        if (entry == null) {
            String leaving = cache.nextToGo();
            if (leaving != null) {
                beforeEviction(leaving);
                writeBack(leaving, Objects.requireNonNull(cache.remove(leaving)));
            }
            entry = load(key);
            cache.add(key, entry);
        }
        return entry;
    }

    private Entry<S> load(String key) throws IOException {
        byte[] bytes = saved.get(key);
        if (bytes == null) {
            var fresh = new Entry<>(Long.MIN_VALUE, NO_TIMER, create(key));
            fresh.changed = true;
            return fresh;
        }
        var in = new SnapshotReader(bytes);
        in.readVersion(name + " operator", VERSION);
        return new Entry<>(in.readLong(), in.readLong(), restore(key, in));
    }

    private void writeBack(String key, Entry<S> entry) throws IOException {
        if (entry.changed) {
            writer.writeVersion(VERSION);
            writer.writeLong(entry.lastSeen);
            writer.writeLong(entry.timer);
            entry.state.save(writer);
            saved.put(key, writer);
            entry.changed = false;
        }
    }

    private void wakeBy(String key, Entry<S> entry, long clock) {
        if (clock < entry.timer) {
            setCurrentKey(key);
            if (entry.timer != NO_TIMER) {
                timers.deleteEventTimeTimer(VoidNamespace.INSTANCE, entry.timer);
            }
            timers.registerEventTimeTimer(VoidNamespace.INSTANCE, clock);
            entry.timer = clock;
        }
    }

    private long expiryOf(Entry<S> entry) {
        return entry.lastSeen + settings.keptMillis(entry.state.rule());
    }

    private static final class Entry<S> {
        final S state;
        long lastSeen;
        long timer;
        boolean changed;

        Entry(long lastSeen, long timer, S state) {
            this.lastSeen = lastSeen;
            this.timer = timer;
            this.state = state;
        }
    }
}
