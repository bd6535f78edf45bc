package dev.breakline.analytics.changes;

import java.util.List;

/**
 * A history cut into regimes. The cuts do not depend on the series' units or level.
 *
 * @param regimes in order, covering every row
 * @param changes one between each regime and the next
 * @param periods in rows, of the seasons that were taken out first; the regimes are those of the rest
 */
public record Changes(List<Regime> regimes, List<Change> changes, List<Double> periods) {
    /** Copies the lists. */
    public Changes {
        regimes = List.copyOf(regimes);
        changes = List.copyOf(changes);
        periods = List.copyOf(periods);
    }

    /** A history with no season. */
    public Changes(List<Regime> regimes, List<Change> changes) {
        this(regimes, changes, List.of());
    }

    /** Returns the regimes' value at every row. */
    public double[] line() {
        double[] line = new double[regimes.get(regimes.size() - 1).to()];
        for (Regime regime : regimes) {
            for (int row = regime.from(); row < regime.to(); row++) {
                line[row] = regime.valueAt(row);
            }
        }
        return line;
    }
}
