package dev.breakline.analytics.steps;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Memory;
import dev.breakline.analytics.internal.maths.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Fits a step function to a whole series, one best atom at a time. An atom takes about linear time. Immutable.
 *
 * <pre>{@code
 * Steps steps = new StepFitter().fit(rates);
 * }</pre>
 */
public final class StepFitter {
    /** The most atoms that can be asked for. */
    public static final int MAX_ATOMS = 1000;

    /** The most atoms that the stopping rule considers. */
    public static final int MAX_CHOSEN_ATOMS = 300;

    private static final int BY_RULE = 0;

    /** The stopping rule gives up after this many atoms in a row that white noise could have made. */
    private static final int PATIENCE = 3;

    private static final double PLAIN_RESOLUTION = 1e-13;

    private final boolean plain;
    private final int atoms;

    /** Fits a base level, refits all the heights after each atom, and stops by the BIC. */
    public StepFitter() {
        this(false, BY_RULE);
    }

    private StepFitter(boolean plain, int atoms) {
        this.plain = plain;
        this.atoms = atoms;
    }

    /**
     * Returns a fitter that, if true, runs the paper's pursuit: no base level, and no height changes once it is found.
     */
    public StepFitter withPlain(boolean asPublished) {
        return new StepFitter(asPublished, atoms);
    }

    /** Returns a fitter that finds this many atoms, or fewer if they leave nothing to explain. */
    public StepFitter withAtoms(int count) {
        return new StepFitter(plain, Arguments.between("atoms", count, 1, MAX_ATOMS));
    }

    /**
     * Fits equally spaced values.
     *
     * @throws FitException if there is none, or one is not finite
     */
    public Steps fit(double[] values) {
        if (values.length == 0) {
            throw new FitException("there are no values to fit steps to");
        }
        Units units = plain ? Units.ofFinite(values).aboutZero() : Units.ofFinite(values);
        double[] scaled = units.scaled(values, values.length);
        List<Atom> found = plain ? plainPursuit(scaled) : refittingPursuit(scaled, units);
        List<Atom> restored = found.stream()
                .skip(plain ? 0 : 1)
                .map(atom -> new Atom(atom.from(), atom.to(), atom.height() * units.size()))
                .toList();
        return new Steps(values.length, plain ? 0 : units.unscaled(found.get(0).height()), restored);
    }

    private List<Atom> plainPursuit(double[] residuals) {
        List<Atom> found = new ArrayList<>();
        int kept = pursue(residuals, PLAIN_RESOLUTION, atom -> {
            found.add(atom);
            atom.addTo(residuals, -1);
        });
        return found.subList(0, kept);
    }

    /** The first atom returned is the base level. */
    private List<Atom> refittingPursuit(double[] values, Units units) {
        AtomHeights heights = new AtomHeights(values, limit() + 1);
        double[] residuals = new double[values.length];
        Consumer<Atom> take = atom -> {
            heights.add(atom);
            heights.writeResiduals(residuals);
        };
        take.accept(new Atom(0, values.length, 0));
        return heights.refitted(1 + pursue(residuals, units.resolution(), take));
    }

    /**
     * Passes the best atoms in turn to {@code take}, which subtracts each from the residuals. Returns how many to keep.
     *
     * <p>An atom has three parameters, so by the BIC it must save 3 · ln n noise variances. But steps not yet found
     * make the noise seem large and correlated. So the search goes on while atoms pass that test for white noise, and
     * keeps them up to the last one that also passed it for correlated noise.
     */
    private int pursue(double[] residuals, double resolution, Consumer<Atom> take) {
        int rows = residuals.length;
        AtomSearch search = new AtomSearch(rows);
        double price = 3 * Memory.parameterPrice(rows);
        int kept = 0;
        int failures = 0;
        for (int count = 1; count <= limit() && failures < PATIENCE; count++) {
            Atom atom = search.best(residuals);
            if (Math.abs(atom.height()) <= resolution) {
                break;
            }
            take.accept(atom);
            if (atoms != BY_RULE) {
                kept = count;
                continue;
            }
            double saved = atom.height() * atom.height() * atom.length();
            // A plain pursuit spends its first atom on the base level.
            int freeRows = rows - 2 * (plain ? count - 1 : count);
            double worth = saved / Memory.variance(residuals, resolution) * freeRows / rows / price;
            if (worth > Memory.rowsPerDraw(Memory.of(residuals, resolution))) {
                kept = count;
            }
            failures = worth > 1 ? 0 : failures + 1;
        }
        return kept;
    }

    private int limit() {
        return atoms == BY_RULE ? MAX_CHOSEN_ATOMS : atoms;
    }
}
