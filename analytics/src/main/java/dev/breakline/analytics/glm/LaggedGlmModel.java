package dev.breakline.analytics.glm;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.Arguments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;

/**
 * A sparse GLM of a time series on its own past and on outside covariates, present and past. The target's own lags
 * enter through the link, as logarithms for the log link. Immutable.
 */
public final class LaggedGlmModel {
    private static final int PATHS = 4000;
    private static final long SEED = 1;

    /** The target and then the covariates. */
    private final double[][] columns;

    private final List<Atom> atoms = new ArrayList<>();
    private final Family family;
    private final int rows;
    private final GlmModel model;

    private record Atom(int column, int lag) {}

    LaggedGlmModel(double[][] columns, Family family, int targetLags, int covariateLags) {
        this.columns = columns;
        this.family = family;
        for (int column = 0; column < columns.length; column++) {
            for (int lag = column == 0 ? 1 : 0; lag <= (column == 0 ? targetLags : covariateLags); lag++) {
                atoms.add(new Atom(column, lag));
            }
        }

        int[] complete = IntStream.range(0, columns[0].length)
                .filter(row -> !Double.isNaN(columns[0][row]))
                .filter(row -> atoms.stream().noneMatch(atom -> Double.isNaN(value(atom, columns, row))))
                .toArray();
        rows = complete.length;
        double[][] design = atoms.stream()
                .map(atom -> IntStream.of(complete)
                        .mapToDouble(row -> value(atom, columns, row))
                        .toArray())
                .toArray(double[][]::new);
        model = SparseGlm.fit(
                design,
                IntStream.of(complete).mapToDouble(row -> columns[0][row]).toArray(),
                family);
    }

    /** Returns the model, whose covariates are the target's lags and then each outside covariate's. */
    public GlmModel model() {
        return model;
    }

    /** Returns the number of complete rows that were fitted. */
    public int rows() {
        return rows;
    }

    /** Returns the non-zero terms: {@code ar}, or {@code covariate} with its index as {@code series}. */
    public List<Term> terms() {
        return kept().mapToObj(index -> {
                    Atom atom = atoms.get(index);
                    String name = atom.column == 0 ? "ar" : "covariate";
                    return new Term(name, Math.max(0, atom.column - 1), atom.lag, model.weight(index));
                })
                .toList();
    }

    /** Returns the standard error of each of the {@link #terms}. */
    public double[] standardErrors() {
        return kept().mapToDouble(index -> model.standardErrors()[index]).toArray();
    }

    /** Returns the expected target in each row; NaN where a value that the model uses is missing. */
    public double[] fitted() {
        int[] kept = kept().toArray();
        double[] row = new double[atoms.size()];
        return IntStream.range(0, columns[0].length)
                .mapToDouble(time -> mean(kept, columns, time, row))
                .toArray();
    }

    /**
     * Forecasts the rows after the target's end. A missing value is taken to be the one before it. Where the target's
     * own forecasts feed later ones, the intervals come from seeded simulated paths.
     *
     * @throws FitException if the model runs out of its link's range
     */
    public List<Prediction> forecast(int horizon) {
        Arguments.horizon(horizon);
        int known = columns[0].length;
        double[][] filled = Arrays.stream(columns)
                .map(column -> carriedForward(column, known + horizon))
                .toArray(double[][]::new);
        int[] kept = kept().toArray();
        int firstLag = kept.length > 0 && atoms.get(kept[0]).column == 0 ? atoms.get(kept[0]).lag : horizon;
        double[] row = new double[atoms.size()];
        double[][] paths = firstLag < horizon ? simulate(kept, filled, horizon) : new double[0][];
        List<Prediction> steps = new ArrayList<>();
        for (int step = 0; step < horizon; step++) {
            double mean =
                    step < firstLag || !family.isGamma() ? mean(kept, filled, known + step, row) : mean(paths[step]);
            if (!Double.isFinite(mean)) {
                throw new FitException("the model has no finite forecast %d ahead; try another link or fewer lags"
                        .formatted(step + 1));
            }
            filled[0][known + step] = mean;
            steps.add(step < firstLag ? model.around(mean) : spanning(mean, paths[step]));
        }
        return List.copyOf(steps);
    }

    /** Returns each step's simulated values, sorted. Paths that left the link's range are left out from there on. */
    private double[][] simulate(int[] kept, double[][] filled, int horizon) {
        int known = columns[0].length;
        RandomDataGenerator random = new RandomDataGenerator(SEED);
        double variance = Math.max(model.sigma() * model.sigma(), 1e-20);
        double[] row = new double[atoms.size()];
        double[][] paths = new double[horizon][PATHS];
        for (int path = 0; path < PATHS; path++) {
            for (int step = 0; step < horizon; step++) {
                double mean = mean(kept, filled, known + step, row);
                paths[step][path] = family.isGamma()
                        ? mean * random.nextGamma(1 / variance, variance)
                        : mean + model.sigma() * random.nextGaussian();
                filled[0][known + step] = paths[step][path];
            }
        }
        Arrays.setAll(
                paths,
                step -> Arrays.stream(paths[step])
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray());
        return paths;
    }

    private static double mean(double[] values) {
        return values.length < PATHS / 2
                ? Double.NaN
                : Arrays.stream(values).map(value -> value / values.length).sum();
    }

    private static Prediction spanning(double mean, double[] sorted) {
        int tail = sorted.length / 40;
        return sorted.length == 0
                ? new Prediction(mean, -Double.MAX_VALUE, Double.MAX_VALUE)
                : new Prediction(mean, Math.min(mean, sorted[tail]), Math.max(mean, sorted[sorted.length - 1 - tail]));
    }

    private double mean(int[] kept, double[][] table, int time, double[] row) {
        for (int index : kept) {
            row[index] = value(atoms.get(index), table, time);
        }
        return model.mean(row);
    }

    private double value(Atom atom, double[][] table, int time) {
        int at = time - atom.lag;
        double value = at >= 0 && at < table[atom.column].length ? table[atom.column][at] : Double.NaN;
        return atom.column == 0 ? family.link(value) : value;
    }

    private IntStream kept() {
        return IntStream.range(0, atoms.size()).filter(index -> model.weight(index) != 0);
    }

    private static double[] carriedForward(double[] column, int length) {
        double[] filled = Arrays.copyOf(column, length);
        for (int row = 1; row < length; row++) {
            if (row >= column.length || Double.isNaN(filled[row])) {
                filled[row] = filled[row - 1];
            }
        }
        return filled;
    }
}
