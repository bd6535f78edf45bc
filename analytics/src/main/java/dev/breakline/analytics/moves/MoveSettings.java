package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.Arguments;
import java.time.Duration;

/** Which moves are worth reporting. Immutable. */
public final class MoveSettings {
    private final double everyDays;
    private final double percent;

    /** Reports about one move in 2 days of trading, or in 50 bars if that is longer. */
    public MoveSettings() {
        this(0, 0);
    }

    private MoveSettings(double everyDays, double percent) {
        this.everyDays = everyDays;
        this.percent = percent;
    }

    /**
     * Returns settings that give about one event in so much trading time, updates included. A day counts whole if the
     * market opened on it, and not at all otherwise.
     *
     * @throws IllegalArgumentException if it is under a second
     */
    public MoveSettings withEvery(Duration tradingTime) {
        double seconds = Arguments.finiteAtLeast("tradingTime in seconds", (double) tradingTime.toSeconds(), 1);
        return new MoveSettings(seconds / Duration.ofDays(1).toSeconds(), percent);
    }

    /**
     * Returns settings that also report any move of this percentage within a day, or within one wider bar, however
     * usual it is. With 0 they do not. A series that has been at or below zero has no percentages.
     */
    public MoveSettings withPercent(double least) {
        return new MoveSettings(everyDays, Arguments.finiteAtLeast("percent", least, 0));
    }

    double everyDays(double unlessSet) {
        return everyDays > 0 ? everyDays : unlessSet;
    }

    boolean hasPercent() {
        return percent > 0;
    }

    /** Returns the percentage as a share of the price. */
    double share() {
        return percent / 100;
    }

    /** Returns whether a change in this direction is of the percentage asked for. */
    boolean reachesPercent(int sign, double from, double to) {
        // The factor forgives rounding, so that 100 to 95 is 5% however the prices were scaled.
        return hasPercent() && from > 0 && sign * (to - from) >= share() * from * (1 - 1e-12);
    }
}
