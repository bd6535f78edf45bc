package dev.breakline.job.internal.models;

import dev.breakline.job.internal.bars.BarEvent.Excursion;

/** The prices outside which ticks raise a flash. They hold until the symbol's next bar or flash. */
record FlashBounds(Excursion asked, double low, double high) {
    /** Whether these ticks follow the same bars as those that asked. */
    boolean applyTo(Excursion ticks) {
        return ticks.barStart() == asked.barStart() && ticks.openBefore().equals(asked.openBefore());
    }

    boolean areBrokenBy(Excursion ticks) {
        return ticks.lower() > high || ticks.higher() < low;
    }
}
