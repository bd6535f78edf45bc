package dev.breakline.alerts.internal.chart;

import java.util.Collections;
import java.util.List;

/**
 * What a small chart shows: a symbol's closes around an event.
 *
 * @param event the index of the first price of the event
 * @param from the first price's time, in words
 * @param to the last's
 */
public record Sketch(List<Double> prices, int event, boolean rising, String from, String to) {
    private static final String LEVELS = "▁▂▃▄▅▆▇█";
    private static final int SPARKLINE_LENGTH = 24;

    /** The chart as one line of text, for a service that takes no picture. Each character keeps its extreme. */
    public String sparkline() {
        int length = Math.min(SPARKLINE_LENGTH, prices.size());
        var line = new StringBuilder();
        for (int i = 0; i < length; i++) {
            List<Double> part = prices.subList(i * prices.size() / length, (i + 1) * prices.size() / length);
            double price = rising ? Collections.max(part) : Collections.min(part);
            line.append(LEVELS.charAt((int) Math.round(heightOf(price) * (LEVELS.length() - 1))));
        }
        return line.toString();
    }

    /** From 0 for the lowest price to 1 for the highest. */
    double heightOf(double price) {
        // Halved, so that the widest range does not overflow.
        double low = Collections.min(prices) / 2;
        double high = Collections.max(prices) / 2;
        return high > low ? (price / 2 - low) / (high - low) : 0.5;
    }
}
