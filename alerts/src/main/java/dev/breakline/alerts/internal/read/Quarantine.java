package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.deliver.RefusedFile;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.topics.internal.ResultDecoder;
import dev.breakline.topics.internal.format.UndecodableException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of messages that cannot be decoded. A lone corrupt one is set aside. One in another format or of
 * an unknown schema stops the sender, and so do two in a row, since going on would pass over good records.
 */
public final class Quarantine {
    private final RefusedFile refused;
    private final boolean takesAll;
    private final Consumer<String> notes;
    private final List<Unreadable> held = new ArrayList<>();
    private boolean lastWasUnreadable;
    private @Nullable UsageException obstacle;

    public Quarantine(RefusedFile refused, boolean takesAll, Consumer<String> notes) {
        this.refused = refused;
        this.takesAll = takesAll;
        this.notes = notes;
    }

    void sawReadable() {
        setAside();
        lastWasUnreadable = false;
    }

    void sawUnreadable(ConsumerRecord<byte[], byte[]> message, UndecodableException cause) {
        var unreadable = new Unreadable(message, ResultDecoder.describe(message, cause));
        held.add(unreadable);
        if (!takesAll && (cause.isForeign() || lastWasUnreadable)) {
            obstacle = new UsageException("cannot read " + unreadable.why
                    + (cause.isForeign() ? "" : "; nor the message before it")
                    + ". The messages wait in Kafka; --set-aside-unreadable goes past them");
        }
        lastWasUnreadable = true;
    }

    /** Whether the sender must read no further. */
    boolean isBlocked() {
        return obstacle != null;
    }

    void requireUnblocked() {
        if (obstacle != null) {
            throw obstacle;
        }
    }

    /** Sets aside the messages seen since the last call. Their offsets may be committed once it returns. */
    void setAside() {
        for (Unreadable unreadable : held) {
            refused.add(unreadable.message, unreadable.why);
            notes.accept("Set aside in " + refused.path() + ": " + Printable.of(unreadable.why));
        }
        held.clear();
    }

    private record Unreadable(ConsumerRecord<byte[], byte[]> message, String why) {}
}
