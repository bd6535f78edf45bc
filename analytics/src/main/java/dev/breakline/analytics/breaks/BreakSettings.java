package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.Arguments;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * Which breaks are worth reporting. Immutable.
 *
 * <p>A break's size is in price units: the distance from before to after for a jump, a spike, a level and a
 * volatility; for a drift, how far the new drift has carried the price from where the old one would have.
 */
public final class BreakSettings {
    static final int FALSE_ALARM_EVERY = 2000;

    final double falseAlarmEvery;
    final Set<BreakKind> kinds;
    final Measure measure;
    private final double minSize;
    private final double minPercent;

    /** Reports every kind and size, with a false alarm every 2,000 bars at most. */
    public BreakSettings() {
        this(FALSE_ALARM_EVERY, EnumSet.allOf(BreakKind.class), 0, 0, Measure.AUTO);
    }

    private BreakSettings(
            double falseAlarmEvery, Set<BreakKind> kinds, double minSize, double minPercent, Measure measure) {
        this.measure = Objects.requireNonNull(measure);
        this.falseAlarmEvery = Arguments.finiteAtLeast("falseAlarmEvery", falseAlarmEvery, 10);
        this.kinds = Set.copyOf(kinds);
        this.minSize = Arguments.finiteAtLeast("minSize", minSize, 0);
        this.minPercent = Arguments.finiteAtLeast("minPercent", minPercent, 0);
    }

    /** Returns settings with at least so many bars, 10 or more, between false alarms on average. */
    public BreakSettings withFalseAlarmEvery(double bars) {
        return new BreakSettings(bars, kinds, minSize, minPercent, measure);
    }

    /** Returns settings that report only these kinds. */
    public BreakSettings withKinds(Set<BreakKind> reported) {
        return new BreakSettings(falseAlarmEvery, reported, minSize, minPercent, measure);
    }

    /** Returns settings that report only breaks of at least this size, in price units. */
    public BreakSettings withMinSize(double size) {
        return new BreakSettings(falseAlarmEvery, kinds, size, minPercent, measure);
    }

    /** Returns settings that report only breaks of at least this percentage of the price before them. */
    public BreakSettings withMinPercent(double percent) {
        return new BreakSettings(falseAlarmEvery, kinds, minSize, percent, measure);
    }

    /** Returns settings that measure moves in this way. */
    public BreakSettings withMeasure(Measure chosen) {
        return new BreakSettings(falseAlarmEvery, kinds, minSize, minPercent, chosen);
    }

    /** Returns the size of the least break to report, from this price. */
    double leastSize(double price) {
        return Math.max(minSize, minPercent / 100 * Math.abs(price));
    }
}
