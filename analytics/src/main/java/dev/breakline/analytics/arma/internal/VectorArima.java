package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.arma.internal.VectorRecursion.Link;
import dev.breakline.analytics.internal.forecast.NormalErrors;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The arithmetic behind {@code VarmaModel}. Arrays of series have a row each; nothing is checked or copied here. */
public final class VectorArima {
    private final int[] differences;
    private final double[] means;
    private final double[] sigmas;
    private final double[][] correlations;
    private final VectorRecursion recursion;

    VectorArima(
            int[] differences, double[] means, double[] sigmas, double[][] correlations, VectorRecursion recursion) {
        this.differences = differences;
        this.means = means;
        this.sigmas = sigmas;
        this.correlations = correlations;
        this.recursion = recursion;
    }

    public int difference(int series) {
        return differences[series];
    }

    public double mean(int series) {
        return means[series];
    }

    public double sigma(int series) {
        return sigmas[series];
    }

    public double correlation(int first, int second) {
        return correlations[first][second];
    }

    public boolean isStationary() {
        return unitless().arRadius() < 1;
    }

    public boolean isInvertible() {
        return unitless().maRadius() < 1;
    }

    public List<Term> terms(int series) {
        List<Term> terms = new ArrayList<>();
        addTerms(terms, "ar", recursion.ar(), series);
        addTerms(terms, "ma", recursion.ma(), series);
        return List.copyOf(terms);
    }

    private static void addTerms(List<Term> terms, String name, List<Link> links, int series) {
        for (Link link : links) {
            if (link.target() == series) {
                terms.add(new Term(name, link.source(), link.lag(), link.weight()));
            }
        }
    }

    public double[][] fitted(double[][] series) {
        double[][] shocks = recursion.shocks(centred(series));
        double[][] fitted = new double[series.length][];
        for (int row = 0; row < series.length; row++) {
            fitted[row] = series[row].clone();
            int lost = fitted[row].length - shocks[row].length;
            for (int time = 0; time < shocks[row].length; time++) {
                fitted[row][lost + time] -= shocks[row][time];
            }
        }
        return fitted;
    }

    public List<List<Prediction>> forecast(double[][] series, int horizon) {
        double[][] values = centred(series);
        int known = values[0].length;
        double[][] shocks = lengthened(recursion.shocks(values), horizon);
        values = lengthened(values, horizon);
        recursion.extend(values, shocks, known);
        double[][][] responses = IntStream.range(0, series.length)
                .mapToObj(source -> response(source, Math.max(1, horizon)))
                .toArray(double[][][]::new);
        List<List<Prediction>> forecasts = new ArrayList<>();
        for (int row = 0; row < series.length; row++) {
            double[] expected = new double[horizon];
            for (int step = 0; step < horizon; step++) {
                expected[step] = means[row] + values[row][known + step];
            }
            Differencing.undo(expected, series[row], differences[row]);
            forecasts.add(withIntervals(row, expected, responses));
        }
        return forecasts;
    }

    /** The effect on every series, undifferenced, of a shock of one standard deviation to one of them. */
    private double[][] response(int source, int horizon) {
        double[][] values = new double[means.length][horizon];
        double[][] shocks = new double[means.length][horizon];
        values[source][0] = sigmas[source];
        shocks[source][0] = sigmas[source];
        recursion.extend(values, shocks, 1);
        for (int row = 0; row < values.length; row++) {
            Differencing.undo(values[row], new double[differences[row]], differences[row]);
        }
        return values;
    }

    private List<Prediction> withIntervals(int row, double[] expected, double[][][] responses) {
        Prediction[] steps = new Prediction[expected.length];
        double unit = unit(row);
        double[] effects = new double[means.length];
        double variance = 0;
        for (int step = 0; step < steps.length; step++) {
            for (int source = 0; source < effects.length; source++) {
                effects[source] = responses[source][row][step] / unit;
            }
            for (int first = 0; first < effects.length; first++) {
                for (int second = 0; effects[first] != 0 && second < effects.length; second++) {
                    variance += effects[first] * correlations[first][second] * effects[second];
                }
            }
            steps[step] = NormalErrors.around(expected[step], unit * Math.sqrt(Math.max(0, variance)));
        }
        return List.of(steps);
    }

    private double[][] centred(double[][] series) {
        double[][] centred = differenced(series, differences);
        for (int row = 0; row < centred.length; row++) {
            for (int time = 0; time < centred[row].length; time++) {
                centred[row][time] -= means[row];
            }
        }
        return centred;
    }

    /** New arrays of each series' differences, cut at the start to one length. */
    static double[][] differenced(double[][] series, int[] differences) {
        int count = series[0].length - Arrays.stream(differences).max().orElse(0);
        double[][] rows = new double[series.length][];
        for (int row = 0; row < rows.length; row++) {
            double[] all = Differencing.apply(series[row], differences[row]);
            rows[row] = Arrays.copyOfRange(all, all.length - count, all.length);
        }
        return rows;
    }

    private static double[][] lengthened(double[][] rows, int extra) {
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOf(row, row.length + extra))
                .toArray(double[][]::new);
    }

    private double unit(int series) {
        return sigmas[series] > 0 ? sigmas[series] : 1;
    }

    private VectorRecursion unitless() {
        return recursion.scaled(IntStream.range(0, sigmas.length)
                .mapToDouble(row -> 1 / unit(row))
                .toArray());
    }

    public void save(SnapshotWriter out) {
        out.writeVersion(1);
        out.writeInts(differences);
        out.writeDoubles(means);
        out.writeDoubles(sigmas);
        Arrays.stream(correlations).forEach(out::writeDoubles);
        recursion.save(out);
    }

    public static VectorArima restore(SnapshotReader in) {
        in.readVersion("VARMA model", 1);
        int[] differences = in.readInts();
        double[] means = in.readDoubles();
        double[] sigmas = in.readDoubles();
        double[][] correlations = new double[means.length][];
        Arrays.setAll(correlations, row -> in.readDoubles());
        return new VectorArima(differences, means, sigmas, correlations, VectorRecursion.restore(in));
    }
}
