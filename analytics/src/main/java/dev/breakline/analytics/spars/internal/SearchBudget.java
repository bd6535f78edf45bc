package dev.breakline.analytics.spars.internal;

/**
 * The bounds on a fit's work. They count operations and never time, so that a fit is the same on any machine.
 *
 * @param columns the most lags in one regression
 * @param sizes the ranks and the numbers of terms to try
 * @param depth the furthest horizon on which a model is judged
 * @param units the size of a GRU's state
 * @param trainingSteps the most rows, counted over all passes, that a GRU learns from
 * @param testsCycle whether a cycle is also sought by the slower test of significance
 */
record SearchBudget(int columns, int[] sizes, int depth, int units, int trainingSteps, boolean testsCycle) {
    static final SearchBudget WHOLE_SERIES =
            new SearchBudget(192, new int[] {1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 48}, 4096, 16, 80_000, true);
    static final SearchBudget STREAM = new SearchBudget(32, new int[] {2, 4, 8}, 32, 8, 4_000, false);
}
