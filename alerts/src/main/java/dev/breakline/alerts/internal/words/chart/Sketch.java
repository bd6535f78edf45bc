package dev.breakline.alerts.internal.words.chart;

import java.util.Collections;
import java.util.List;

/**
 * What a small chart shows: a symbol's closes around an event.
 *
 * @param event the index of the first price of the event
 * @param from the first price's time, in words
 * @param to the last's
 */
public record Sketch(List<Double> prices, int event, Way way, String from, String to) {
    private static final String LEVELS = "▁▂▃▄▅▆▇█";
    private static final int SPARKLINE_LENGTH = 24;

    /** Prices that range more widely than this are drawn on a log axis, where equal ratios look alike. */
    private static final double WIDEST_LINEAR = 3;

    /** Which way the event took the price. A change of volatility takes it neither way. */
    public enum Way {
        UP,
        DOWN,
        NEITHER
    }

    /** The chart as one line of text, for a service that takes no picture. Each character keeps its extreme. */
    public String sparkline() {
        int length = Math.min(SPARKLINE_LENGTH, prices.size());
        var line = new StringBuilder();
        for (int i = 0; i < length; i++) {
            List<Double> part = prices.subList(i * prices.size() / length, (i + 1) * prices.size() / length);
            double price = way == Way.UP ? Collections.max(part) : Collections.min(part);
            line.append(LEVELS.charAt((int) Math.round(heightOf(price) * (LEVELS.length() - 1))));
        }
        return line.toString();
    }

    /** From 0 for the lowest price to 1 for the highest. */
    double heightOf(double price) {
        double low = Collections.min(prices);
        double high = Collections.max(prices);
        if (isLogarithmic()) {
            return (Math.log(price) - Math.log(low)) / (Math.log(high) - Math.log(low));
        }
        // Halved, so that the widest range does not overflow.
        return high > low ? (price / 2 - low / 2) / (high / 2 - low / 2) : 0.5;
    }

    boolean isLogarithmic() {
        double low = Collections.min(prices);
        return low > 0 && Collections.max(prices) > WIDEST_LINEAR * low;
    }
}
