package dev.breakline.job.internal.bars;

import dev.breakline.ingest.internal.common.Durations;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.tick.Arrival;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.tick.Symbols;
import dev.breakline.schemas.RejectReason;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.functions.MapFunction;

/** Refuses the ticks that are wrong whatever their symbol's other ticks say. */
public final class TickCheck implements MapFunction<Arrival, Arrival> {
    private static final long serialVersionUID = 1L;
    private static final long EARLIEST = Micros.of(Instant.parse("0001-01-01T00:00:00Z"));
    /** The models square and sum prices; this leaves them room. */
    private static final double LARGEST = 1e100;

    private final Duration maxFuture;
    private transient long latestAllowed;

    public TickCheck(Duration maxFuture) {
        this.maxFuture = maxFuture;
    }

    @Override
    public Arrival map(Arrival arrival) {
        if (!(arrival instanceof Tick tick)) {
            return arrival;
        }
        String flaw = Symbols.flaw(tick.symbol());
        if (flaw != null) {
            return tick.refuse(RejectReason.BAD_SYMBOL, flaw);
        }
        if (!hasUsablePrices(tick)) {
            return tick.refuse(RejectReason.BAD_PRICE, "a price is not a finite number within ±1e100");
        }
        if (!(Math.abs(tick.size()) <= LARGEST)) {
            return tick.refuse(RejectReason.BAD_SIZE, "the size is not a finite number within ±1e100");
        }
        if (tick.time() < EARLIEST) {
            return tick.refuse(RejectReason.BAD_TIME, "the time is before the year 1");
        }
        if (isFarAhead(tick.time())) {
            return tick.refuse(
                    RejectReason.FUTURE, "the time is more than " + Durations.spell(maxFuture) + " ahead of the clock");
        }
        return tick;
    }

    private static boolean hasUsablePrices(Tick tick) {
        // An absent open, high or low is NaN, which compares as false.
        boolean wildBar =
                Math.abs(tick.open()) > LARGEST || Math.abs(tick.high()) > LARGEST || Math.abs(tick.low()) > LARGEST;
        return Math.abs(tick.price()) <= LARGEST && !wildBar;
    }

    private boolean isFarAhead(long time) {
        if (time > latestAllowed) {
            latestAllowed = Micros.of(Instant.now().plus(maxFuture));
        }
        return time > latestAllowed;
    }
}
