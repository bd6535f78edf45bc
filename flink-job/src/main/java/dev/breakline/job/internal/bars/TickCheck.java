package dev.breakline.job.internal.bars;

import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.job.internal.config.Baskets;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.schemas.RejectReason;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.apache.flink.api.common.functions.MapFunction;
import org.jspecify.annotations.Nullable;

/** Refuses the ticks that are wrong whatever their symbol's other ticks say. */
public final class TickCheck implements MapFunction<Arrival, Arrival> {
    private static final long serialVersionUID = 1L;
    private static final long EARLIEST = Micros.of(Instant.parse("0001-01-01T00:00:00Z"));
    /** The models square and sum prices; this leaves them room. */
    public static final double LARGEST = 1e100;

    private static final int MOST_REMEMBERED = 200_000;

    private final Duration maxFuture;
    private final Baskets baskets;
    /** Symbols that were found to clash with no market, so that each tick need not be matched against the patterns. */
    private final Set<String> admitted = new HashSet<>();

    private transient long latestAllowed;

    public TickCheck(JobSettings settings) {
        maxFuture = settings.maxFuture();
        baskets = settings.baskets();
    }

    @Override
    public Arrival map(Arrival arrival) {
        if (!(arrival instanceof Tick tick)) {
            return arrival;
        }
        String flaw = flawOf(tick.symbol());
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

    private @Nullable String flawOf(String symbol) {
        String flaw = Symbols.flaw(symbol);
        if (flaw != null || baskets.isEmpty() || admitted.contains(symbol)) {
            return flaw;
        }
        String objection = baskets.objection(symbol);
        if (objection == null && admitted.size() < MOST_REMEMBERED) {
            admitted.add(symbol);
        }
        return objection;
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
