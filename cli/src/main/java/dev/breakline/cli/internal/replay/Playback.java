package dev.breakline.cli.internal.replay;

import dev.breakline.cli.internal.history.TimedTick;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival;
import java.util.Iterator;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.core.io.InputStatus;

/** Plays history as if it arrived live: its own time is the feed clock. */
final class Playback {
    /** No result depends on when watermarks come; they only free memory, so they can be rare. */
    private static final int TICKS_PER_WATERMARK = 1 << 18;

    private static final int BATCH = 256;

    private final Iterator<TimedTick> ticks;
    private volatile long played;

    Playback(Iterator<TimedTick> ticks) {
        this.ticks = ticks;
    }

    long played() {
        return played;
    }

    InputStatus playSome(ReaderOutput<Arrival> output) {
        long count = played;
        for (int i = 0; i < BATCH && ticks.hasNext(); i++) {
            TimedTick next = ticks.next();
            long clock = Micros.toMillis(next.arrival());
            output.collect(next.tick(), clock);
            if (++count % TICKS_PER_WATERMARK == 0 || !ticks.hasNext()) {
                output.emitWatermark(new Watermark(clock - 1));
            }
        }
        played = count;
        return ticks.hasNext() ? InputStatus.MORE_AVAILABLE : InputStatus.END_OF_INPUT;
    }
}
