package dev.breakline.core.internal.grid;

import org.jspecify.annotations.Nullable;

/** Bars of one width, aligned to the epoch. */
record EvenGrid(long width) implements BarGrid {
    @Override
    public BarWidth barWidth() {
        return BarWidth.of(width);
    }

    @Override
    public @Nullable TradingDays days() {
        return null;
    }

    @Override
    public long startOf(long time) {
        return time - Math.floorMod(time, width);
    }

    @Override
    public long endOf(long time) {
        return startOf(time) + width;
    }

    @Override
    public boolean isOpen(long time) {
        return true;
    }

    @Override
    public String toString() {
        return barWidth().toString();
    }
}
