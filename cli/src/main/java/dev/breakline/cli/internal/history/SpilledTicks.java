package dev.breakline.cli.internal.history;

import dev.breakline.core.internal.tick.Arrival.Tick;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The bytes of a tick that waits to be sorted. Symbols and sources are numbered, and their names kept here. */
final class SpilledTicks {
    /** The bytes of a trade: key, kind, symbol, source, partition, position, time, price and size. */
    static final int SHORTEST = 8 + 1 + 4 + 4 + 4 + 8 + 8 + 8 + 8;

    static final int LONGEST = SHORTEST + 3 * Double.BYTES;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    private int lastSource = -1;

    void write(long key, Tick tick, ByteBuffer out) {
        out.putLong(key).put((byte) (tick.isBar() ? 1 : 0));
        out.putInt(number(tick.symbol()))
                .putLong(tick.time())
                .putDouble(tick.price())
                .putDouble(tick.size());
        if (tick.isBar()) {
            out.putDouble(tick.open()).putDouble(tick.high()).putDouble(tick.low());
        }
        out.putInt(sourceNumber(tick.source())).putInt(tick.partition()).putLong(tick.position());
    }

    static int lengthAt(ByteBuffer rows, int offset) {
        return rows.get(offset + Long.BYTES) == 0 ? SHORTEST : LONGEST;
    }

    TimedTick read(ByteBuffer in) {
        long key = in.getLong();
        boolean bar = in.get() != 0;
        return new TimedTick(
                key,
                new Tick(
                        names.get(in.getInt()),
                        in.getLong(),
                        in.getDouble(),
                        in.getDouble(),
                        bar ? in.getDouble() : Double.NaN,
                        bar ? in.getDouble() : Double.NaN,
                        bar ? in.getDouble() : Double.NaN,
                        names.get(in.getInt()),
                        in.getInt(),
                        in.getLong()));
    }

    // Rows come from one source at a time, which saves a look-up for each.
    private int sourceNumber(String source) {
        if (lastSource < 0 || !names.get(lastSource).equals(source)) {
            lastSource = number(source);
        }
        return lastSource;
    }

    private int number(String name) {
        Integer number = numbers.get(name);
        if (number == null) {
            number = names.size();
            numbers.put(name, number);
            names.add(name);
        }
        return number;
    }
}
