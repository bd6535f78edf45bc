package dev.breakline.flink.internal;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.job.internal.bars.BarOperator;
import dev.breakline.job.internal.bars.TickCheck;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.state.Counters;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;

/** Decides whether a row goes into a bar. Each one that does not is counted, under the job's names for its metrics. */
final class Intake {
    /** Beyond this, microseconds overflow. */
    private static final long FURTHEST_SECOND = Long.MAX_VALUE / Micros.SECOND - 1;

    private final String source;
    private final TickCheck check;
    private final Counter ticks;
    private final Counter outsideSession;
    private final Counters<RejectReason> rejects;

    Intake(String source, JobSettings settings, MetricGroup metrics) {
        this.source = source;
        check = new TickCheck(settings);
        ticks = metrics.counter("ticks_total");
        outsideSession = metrics.counter(BarOperator.OUTSIDE_SESSION);
        rejects = new Counters<>(metrics, "rejects", "reason", RejectReason.class);
    }

    static String symbolOf(@Nullable String given) {
        return given == null ? "" : Symbols.tidy(given);
    }

    /** The watermark that closes a bar: its last millisecond. */
    static long closingWatermark(long barEnd) {
        return Micros.toMillis(barEnd - 1);
    }

    /** Returns the row as a tick, or null once {@code refused} has been told what is wrong with it. */
    @Nullable
    Tick read(
            String symbol,
            @Nullable Instant time,
            @Nullable Number price,
            @Nullable Number volume,
            Consumer<Reject> refused) {
        ticks.inc();
        if (time == null || Math.abs(time.getEpochSecond()) > FURTHEST_SECOND) {
            Refused timeless =
                    Refused.of(RejectReason.BAD_TIME, "the time is " + time, source, Tick.FILE, 0, "price " + price);
            timeless.reject().setSymbol(symbol);
            refuse(timeless, refused);
            return null;
        }
        double close = price == null ? Double.NaN : price.doubleValue();
        double size = volume == null ? 0 : volume.doubleValue();
        Arrival checked = check.map(Tick.trade(symbol, Micros.of(time), close, size, source, Tick.FILE, 0));
        if (checked instanceof Refused unusable) {
            refuse(unusable, refused);
            return null;
        }
        return (Tick) checked;
    }

    /** Whether a tick is within the session and its bar is open. If it is late, {@code refused} is told. */
    boolean admits(Tick tick, BarRule rule, long watermark, Consumer<Reject> refused) {
        if (!rule.grid().isOpen(tick.time())) {
            outsideSession.inc();
            return false;
        }
        if (closingWatermark(rule.grid().endOf(tick.time())) <= watermark) {
            refuse(tick.refuse(RejectReason.LATE, "the watermark had closed its bar"), refused);
            return false;
        }
        return true;
    }

    private void refuse(Refused row, Consumer<Reject> refused) {
        row.reject().setLine(null);
        rejects.count(row.reject().getReason());
        refused.accept(row.reject());
    }
}
