package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.cycle.Cycle;
import dev.breakline.analytics.internal.cycle.CycleSearch;
import dev.breakline.analytics.internal.forecast.ErrorGrowth;
import dev.breakline.analytics.internal.maths.Units;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Algorithm 1 from end to end, with its thresholds and its mixing chosen on the series' last rows.
 *
 * @param period empty if none stands out
 */
public record SparsFit(MixtureModel model, OptionalDouble period) {
    /** The furthest that a model looks back. */
    public static final int LONGEST_LAG = 20_000;

    private static final int FEWEST_VALUES = 3;
    /** With fewer values none can be held out, and the simple model stands. */
    private static final int FEWEST_TO_JUDGE = 16;

    private static final int MANY_HELD_OUT = 1024;

    /** The best model that can be found within a lag. */
    public static SparsFit thorough(double[] values, int longestLag) {
        return of(values, longestLag, SearchBudget.WHOLE_SERIES);
    }

    /** The model {@code spars}: smaller networks and fewer trials, so that a refit is short. */
    public static SparsFit quick(double[] values) {
        return of(values, values.length / 2, SearchBudget.STREAM);
    }

    static SparsFit of(double[] values, int longestLag, SearchBudget budget) {
        int count = values.length;
        if (count < FEWEST_VALUES) {
            throw new FitException("SpARS needs at least " + FEWEST_VALUES + " values, not " + count);
        }
        Units units = Units.aboutMean(values);
        double[] scaled = units.scaled(values, count);
        SimpleModel simple = SimpleModel.of(scaled, longestLag);
        if (count < FEWEST_TO_JUDGE) {
            return new SparsFit(
                    new MixtureModel(units, Mixture.of(simple.block()), simple.errors()), OptionalDouble.empty());
        }
        var correlation = Autocorrelation.of(scaled, Math.max(longestLag + 1, defaultLag(count)));
        // The autocorrelation finds long periods, but needs many rows and has peaks in any correlated noise. So a
        // significance test is run too.
        Optional<Cycle> proven = budget.testsCycle()
                ? new CycleSearch(scaled, CycleSearch.LONGEST_PERIOD).strongest()
                : Optional.empty();
        OptionalDouble peak = correlation.period();
        OptionalDouble cycle = peak.isPresent()
                ? peak
                : proven.stream().mapToDouble(Cycle::period).findFirst();
        // Holds out enough rows to compare models, but leaves enough to fit a lag of one period.
        int needed = Math.min(longestLag, cycle.isPresent() ? (int) cycle.getAsDouble() + 2 : count / 4);
        int heldOut = Math.min(Math.min(count / 4, (count - needed) / 3), Math.max(MANY_HELD_OUT, needed));
        // Where the level wanders, one long forecast is mostly luck, and many shorter ones say more.
        int depth = correlation.levelRepeats() ? count : Math.max(heldOut / 8, 3 * (int) cycle.orElse(2));
        var holdout = new Holdout(scaled, count - heldOut, Math.min(depth, budget.depth()));

        var selection = new BlockSelection(holdout, cycle, needed, simple.block(), proven.isPresent());
        BlockSelection.Candidate chosen =
                LinearSearch.best(selection, holdout, correlation, cycle, needed, longestLag, budget);
        Optional<Mixture> mixed = NetworkMixer.mix(chosen, holdout, Math.min(longestLag, holdout.split() / 2), budget);
        if (mixed.isEmpty() && chosen.block().equals(simple.block())) {
            return new SparsFit(
                    new MixtureModel(units, Mixture.of(simple.block()), simple.errors()),
                    proven.isPresent() ? cycle : OptionalDouble.empty());
        }
        ErrorGrowth errors = mixed.map(holdout::test).orElse(chosen.test()).growth();
        Mixture mixture = mixed.orElseGet(() -> Mixture.of(LinearSearch.refitted(chosen, holdout)));
        return new SparsFit(new MixtureModel(units, mixture, errors), cycle);
    }

    /** The furthest lag worth trying on so many values. */
    public static int defaultLag(int count) {
        return (int) Math.min(LONGEST_LAG, 3L * count / 5);
    }

    /** The period or the furthest lag in use, whichever is longer. */
    public int lag() {
        return Math.max(model.mixture().reach(), (int) Math.round(period.orElse(1)));
    }
}
