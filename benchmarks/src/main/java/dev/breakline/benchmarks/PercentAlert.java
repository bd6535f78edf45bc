package dev.breakline.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;

/**
 * An alert of the kind that exchanges offer: "up 5% in 24 hours", and again at 10%, 15% and so on. It does not repeat
 * a step that it has told within its window.
 */
final class PercentAlert {
    /** A message about a change, as the logarithm of a ratio, and the bar that gave it. */
    record Message(int bar, double size) {}

    private PercentAlert() {}

    /** Takes the logarithms of the closes, and a step in the same unit. */
    static List<Message> messages(double[] levels, int first, int window, double step) {
        List<Message> messages = new ArrayList<>();
        Message[] last = {new Message(-window, 0), new Message(-window, 0)};
        for (int bar = first; bar < levels.length; bar++) {
            double change = levels[bar] - levels[bar - window];
            int way = change > 0 ? 1 : 0;
            double told = bar - last[way].bar < window ? Math.floor(Math.abs(last[way].size) / step) : 0;
            if (Math.abs(change) >= (told + 1) * step) {
                last[way] = new Message(bar, change);
                messages.add(last[way]);
            }
        }
        return messages;
    }

    /** Finds by bisection a step that gives about so many messages, and no fewer. */
    static double stepFor(int messages, DoubleToIntFunction count) {
        double low = 1e-6;
        double high = 10;
        while (high > 1.001 * low) {
            double middle = Math.sqrt(low * high);
            if (count.applyAsInt(middle) >= messages) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
