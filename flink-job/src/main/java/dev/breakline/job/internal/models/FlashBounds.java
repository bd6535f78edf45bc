package dev.breakline.job.internal.models;

import dev.breakline.job.internal.bars.BarEvent.Excursion;

/** The prices outside which ticks raise a flash. They hold until the symbol's next bar or flash. */
record FlashBounds(Excursion asked, double low, double high) {
    /** Whether the bounds hold for these ticks too: they were worked out for the same bar, after the same open bars. */
    boolean applyTo(Excursion ticks) {
        return ticks.barStart() == asked.barStart() && ticks.openBefore().equals(asked.openBefore());
    }

    boolean areBrokenBy(Excursion ticks) {
        return ticks.lower() > high || ticks.higher() < low;
    }
}
