package dev.breakline.analytics.changes;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.cycle.Cycles;
import dev.breakline.analytics.internal.maths.Memory;
import dev.breakline.analytics.internal.maths.Units;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;

/**
 * Cuts a whole series, less any season, into flat and sloped regimes. There is nothing to set. Immutable.
 *
 * <pre>{@code
 * Changes changes = new ChangeFitter().fit(closes);
 * }</pre>
 */
public final class ChangeFitter {
    /** A pattern that repeats fewer times than this is reported as changes, and not taken for a season. */
    private static final int FEWEST_CYCLES = 4;

    /** Chooses the number of regimes from the data. */
    public ChangeFitter() {}

    /**
     * Fits equally spaced values.
     *
     * @throws FitException if there are fewer than 6, or one is not finite
     */
    public Changes fit(double[] values) {
        if (values.length < 2 * RegimeLines.SHORTEST) {
            throw new FitException("finding a change needs at least %d values, not %d"
                    .formatted(2 * RegimeLines.SHORTEST, values.length));
        }
        Units units = Units.ofFinite(values);
        Changes plain = new ChangeSearch(values).run();
        Cycles cycles = Cycles.of(units.scaled(values, values.length), values.length / FEWEST_CYCLES);
        if (cycles.found().isEmpty()) {
            return plain;
        }
        double[] rest = new double[values.length];
        Arrays.setAll(rest, row -> values[row] - units.size() * cycles.at(row));
        Changes adjusted = new ChangeSearch(rest).run();
        // Steps at regular times have harmonics that look like a season. Subtracting those only makes more steps.
        int added = adjusted.changes().size() - plain.changes().size();
        double gain = values.length * Math.log(misfit(plain, values, units) / misfit(adjusted, rest, units));
        boolean worse = added > 0 && !(gain > added * Memory.parameterPrice(values.length));
        List<Double> periods = Arrays.stream(cycles.periods()).boxed().toList();
        return worse ? plain : new Changes(adjusted.regimes(), adjusted.changes(), periods);
    }

    private static double misfit(Changes fit, double[] values, Units units) {
        return MathArrays.distance1(units.scaled(fit.line(), values.length), units.scaled(values, values.length));
    }
}
