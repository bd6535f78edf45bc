package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.FitException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * The linear programme: the least total weight of components whose sum stays within a tolerance of the series. Only a
 * few rows bind, so it starts with no constraints, and adds the rows that a solution violates until there are none.
 */
final class ComponentChoice {
    static final int MOST_CANDIDATES = 64;

    private static final int ROWS_PER_ROUND = 24;
    private static final int MOST_ROUNDS = 40;
    private static final double PRECISION = 1e-7;
    /** The price of widening the tolerance, which keeps the programme feasible when the candidates cannot meet it. */
    private static final double SLACK_COST = 1e5;

    static {
        // Without this, ojAlgo greets an unknown processor on standard output.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private ComponentChoice() {}

    /** Returns a weight for each of the leading components. None is negative, since that could not round to 1. */
    static double[] weights(Decomposition parts, double[] values, double tolerance) {
        int count = Math.min(parts.rank(), MOST_CANDIDATES);
        double[] weights = new double[count];
        if (tolerance < PRECISION) {
            // Only the sum of all the components is the series itself.
            Arrays.fill(weights, 1);
            return weights;
        }
        double slack = 0;
        List<double[]> rows = new ArrayList<>();
        List<Double> bounds = new ArrayList<>();
        for (int round = 0; round < MOST_ROUNDS && count > 0; round++) {
            double[] misses = parts.sum(weights);
            Arrays.setAll(misses, i -> misses[i] - values[i]);
            List<Integer> broken = worst(misses, tolerance + slack + PRECISION);
            if (broken.isEmpty()) {
                break;
            }
            for (int at : broken) {
                double sign = Math.signum(misses[at]);
                double[] row = Arrays.copyOf(parts.componentsAt(at, count), count + 1);
                Arrays.setAll(row, i -> i < count ? sign * row[i] : -1);
                rows.add(row);
                bounds.add(tolerance + sign * values[at]);
            }
            double[] solution = solve(rows, bounds, count);
            weights = Arrays.copyOf(solution, count);
            slack = solution[count];
        }
        return weights;
    }

    /** The worst violations, at local maxima only, since a neighbouring row would give nearly the same constraint. */
    private static List<Integer> worst(double[] misses, double limit) {
        return IntStream.range(0, misses.length)
                .filter(i -> Math.abs(misses[i]) > limit)
                .filter(i -> i == 0 || Math.abs(misses[i]) >= Math.abs(misses[i - 1]))
                .filter(i -> i == misses.length - 1 || Math.abs(misses[i]) > Math.abs(misses[i + 1]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(misses[i])))
                .limit(ROWS_PER_ROUND)
                .toList();
    }

    private static double[] solve(List<double[]> rows, List<Double> bounds, int count) {
        double[] costs = new double[count + 1];
        Arrays.setAll(costs, i -> i < count ? 1 : SLACK_COST);
        LinearSolver.Builder programme = LinearSolver.newBuilder(costs);
        for (int i = 0; i < rows.size(); i++) {
            programme.inequality(bounds.get(i), rows.get(i));
        }
        Optimisation.Result result = programme.lower(new double[count + 1]).solve();
        if (!result.getState().isFeasible()) {
            throw new FitException("the linear programme that chooses the components has no solution");
        }
        return IntStream.rangeClosed(0, count).mapToDouble(result::doubleValue).toArray();
    }
}
