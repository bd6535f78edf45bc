package dev.breakline.analytics.steps;

import java.util.Arrays;
import java.util.List;

/**
 * A step function: a base level plus the atoms, which may overlap.
 *
 * @param rows the series' length
 * @param base the level where no atom lies; 0 for the plain pursuit
 * @param atoms in the order found
 */
public record Steps(int rows, double base, List<Atom> atoms) {
    /** Copies the atoms. */
    public Steps {
        atoms = List.copyOf(atoms);
    }

    /** Returns the function's value at every row. */
    public double[] line() {
        double[] levels = new double[rows];
        Arrays.fill(levels, base);
        atoms.forEach(atom -> atom.addTo(levels, 1));
        return levels;
    }
}
