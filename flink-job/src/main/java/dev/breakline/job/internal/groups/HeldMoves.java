package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.schemas.Move;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The moves of a market's members that wait until the index has the bar that gave them. */
final class HeldMoves {
    private final Map<String, Deque<Move>> bySymbol = new HashMap<>();

    void add(Move move) {
        bySymbol.computeIfAbsent(move.getSymbol(), symbol -> new ArrayDeque<>()).add(move);
    }

    /** Gives up the member's moves as far as this bar, oldest first. */
    void release(Priced bar, Consumer<Move> taker) {
        Deque<Move> moves = bySymbol.get(bar.symbol());
        if (moves != null) {
            while (!moves.isEmpty() && Micros.of(moves.element().getDetectedAt()) <= bar.end()) {
                taker.accept(moves.remove());
            }
            if (moves.isEmpty()) {
                bySymbol.remove(bar.symbol());
            }
        }
    }

    /** Each is saved as its Avro message, whose schema never changes once it is released. */
    void save(SnapshotWriter out) {
        List<Move> moves = bySymbol.values().stream().flatMap(Deque::stream).toList();
        out.writeInt(moves.size());
        try {
            for (Move move : moves) {
                ByteBuffer message = move.toByteBuffer();
                byte[] bytes = new byte[message.remaining()];
                message.get(bytes);
                out.writeBytes(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void restore(SnapshotReader in) {
        try {
            for (int left = in.readInt(); left > 0; left--) {
                add(Move.fromByteBuffer(ByteBuffer.wrap(in.readBytes())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
