package dev.breakline.benchmarks.speed;

import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.tick.Arrival;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Severity;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.util.Collector;

/** The latency benchmark's market: each symbol jumps now and then, early in a bar. */
final class JumpingTape {
    static final int SYMBOLS = 1_000;

    /** Each symbol jumps once in this many bars. */
    private static final int JUMP_EVERY = 100;

    /** The first tick of a bar that is past the default lateness of a second, and so closes the bar before. */
    private static final long CLOSING_OFFSET = 2 * TickTape.BAR / TickTape.TICKS_PER_BAR;

    final TickTape tape = new TickTape("S", SYMBOLS);

    /** Hands over one tick of each symbol, and returns the end of the bar that they close, if any. */
    Optional<Instant> nextRound(Consumer<Tick> ticks) {
        long time = 0;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            Tick tick = tape.next(TickTape.TICKS_PER_BAR);
            ticks.accept(tick);
            time = tick.time();
            if (jumpsAfter(tick)) {
                tape.jump(symbol, 6);
            }
        }
        return time % TickTape.BAR == CLOSING_OFFSET
                ? Optional.of(Micros.toInstant(time - CLOSING_OFFSET))
                : Optional.empty();
    }

    /** The pass-through job. It sends on each tick that closes a bar: as a break where the symbol jumps, else as a bar. */
    static void passClosingTicks(Arrival arrival, Collector<SpecificRecord> out) {
        if (arrival instanceof Tick tick && tick.time() % TickTape.BAR == CLOSING_OFFSET) {
            Instant end = Micros.toInstant(tick.time() - CLOSING_OFFSET);
            String symbol = tick.symbol();
            double price = tick.price();
            out.collect(
                    jumpsAfter(tick)
                            ? new Break(
                                    "",
                                    symbol,
                                    Kind.JUMP,
                                    Direction.UP,
                                    end,
                                    end,
                                    end,
                                    end,
                                    price,
                                    price,
                                    price,
                                    0.0,
                                    Severity.NOTICE)
                            : new Bar(symbol, end, end, price, price, price, price, tick.size(), 1L, false));
        }
    }

    private static boolean jumpsAfter(Tick tick) {
        return tick.time() % TickTape.BAR == CLOSING_OFFSET
                && (tick.time() / TickTape.BAR + TickTape.indexOf(tick.symbol())) % JUMP_EVERY == 0;
    }
}
