package dev.breakline.analytics.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The least-squares heights of a growing set of atoms. Two atoms' inner product is the length of their overlap, and
 * each new one adds a row to the Cholesky factor of those products, so a refit costs O(atoms²).
 */
final class AtomHeights {
    private final double[] values;
    private final List<Atom> atoms = new ArrayList<>();
    private final List<double[]> factor = new ArrayList<>();
    private final double[] projections;

    AtomHeights(double[] values, int mostAtoms) {
        this.values = values;
        projections = new double[mostAtoms];
    }

    /** Adds an atom that is no combination of the earlier ones. */
    void add(Atom atom) {
        int last = atoms.size();
        atoms.add(atom);
        double[] row = new double[last + 1];
        factor.add(row);
        for (int i = 0; i <= last; i++) {
            Atom other = atoms.get(i);
            int overlap = Math.max(0, Math.min(atom.to(), other.to()) - Math.max(atom.from(), other.from()));
            double rest = overlap - dot(row, factor.get(i), i);
            row[i] = i == last ? Math.sqrt(rest) : rest / factor.get(i)[i];
        }
        double sum = 0;
        for (int i = atom.from(); i < atom.to(); i++) {
            sum += values[i];
        }
        projections[last] = (sum - dot(row, projections, last)) / row[last];
    }

    /** The first {@code count} atoms, with the heights that fit best without the later ones. */
    List<Atom> refitted(int count) {
        double[] rest = projections.clone();
        Atom[] refitted = new Atom[count];
        for (int i = count - 1; i >= 0; i--) {
            double[] row = factor.get(i);
            double height = rest[i] / row[i];
            for (int j = 0; j < i; j++) {
                rest[j] -= row[j] * height;
            }
            refitted[i] = new Atom(atoms.get(i).from(), atoms.get(i).to(), height);
        }
        return List.of(refitted);
    }

    /** Writes the values less all the atoms, in one pass however they overlap. */
    void writeResiduals(double[] residuals) {
        Arrays.fill(residuals, 0);
        for (Atom atom : refitted(atoms.size())) {
            residuals[atom.from()] += atom.height();
            if (atom.to() < residuals.length) {
                residuals[atom.to()] -= atom.height();
            }
        }
        double level = 0;
        for (int row = 0; row < residuals.length; row++) {
            level += residuals[row];
            residuals[row] = values[row] - level;
        }
    }

    private static double dot(double[] one, double[] other, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
