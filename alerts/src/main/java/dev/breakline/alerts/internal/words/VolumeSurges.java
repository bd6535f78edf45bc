package dev.breakline.alerts.internal.words;

import dev.breakline.core.internal.common.BoundedMap;
import java.time.Instant;
import java.util.Map;

/**
 * Remembers the volume, as a multiple of the usual, of the few bars whose price moved as far as in a split. It tells a
 * split from a crash.
 */
public final class VolumeSurges {

    private static final double LEAST_RATIO = 1.4;
    private static final int BARS_AVERAGED = 20;
    private static final int MOST_REMEMBERED = 32;

    private final Map<Long, Double> byStart = new BoundedMap<>(MOST_REMEMBERED);
    private double lastClose = Double.NaN;
    private double usual = Double.NaN;

    public void add(long startMillis, double close, double volume) {
        if (usual > 0 && (close > LEAST_RATIO * lastClose || lastClose > LEAST_RATIO * close)) {
            byStart.put(startMillis, volume / usual);
        }
        lastClose = close;
        usual = Double.isNaN(usual) ? volume : usual + (volume - usual) / BARS_AVERAGED;
    }

    /** For the bar that starts at this time; NaN if it is not known. */
    public double at(Instant start) {
        return byStart.getOrDefault(start.toEpochMilli(), Double.NaN);
    }
}
