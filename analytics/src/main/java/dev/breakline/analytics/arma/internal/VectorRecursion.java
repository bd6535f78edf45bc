package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The recursion of a sparse ARMA model of one or several series of mean 0, started from rest. Arrays of values and of
 * shocks have a row for each series.
 *
 * @param series how many there are
 * @param ar the weights on past values
 * @param ma the weights on past shocks
 */
record VectorRecursion(int series, List<Link> ar, List<Link> ma) {
    /** The weight of one series' past in another's equation. */
    record Link(int target, int source, int lag, double weight) {}

    /** Reads each equation's dense weights: every series' AR lags in turn, and then their MA lags. */
    static VectorRecursion of(double[][] weights, int arLags, int maLags) {
        int series = weights.length;
        return new VectorRecursion(series, links(weights, 0, arLags), links(weights, series * arLags, maLags));
    }

    private static List<Link> links(double[][] weights, int offset, int lags) {
        List<Link> links = new ArrayList<>();
        for (int target = 0; target < weights.length; target++) {
            for (int atom = 0; atom < weights.length * lags; atom++) {
                if (weights[target][offset + atom] != 0) {
                    links.add(new Link(target, atom / lags, atom % lags + 1, weights[target][offset + atom]));
                }
            }
        }
        return links;
    }

    /** The same model for the series multiplied by these positive factors. */
    VectorRecursion scaled(double[] factors) {
        ToDoubleFunction<Link> ratio = link -> factors[link.target] / factors[link.source];
        return new VectorRecursion(series, times(ar, ratio), times(ma, ratio));
    }

    /** The one-step errors. */
    double[][] shocks(double[][] values) {
        double[][] shocks = new double[series][];
        for (int row = 0; row < series; row++) {
            shocks[row] = values[row].clone();
        }
        for (int time = 0; time < values[0].length; time++) {
            accumulate(ar, values, time, -1, shocks);
            accumulate(ma, shocks, time, -1, shocks);
        }
        return shocks;
    }

    /** Adds to the values, from a time to their end, what their past makes expected. */
    void extend(double[][] values, double[][] shocks, int from) {
        for (int time = from; time < values[0].length; time++) {
            accumulate(ar, values, time, 1, values);
            accumulate(ma, shocks, time, 1, values);
        }
    }

    private static void accumulate(List<Link> links, double[][] past, int time, double sign, double[][] sums) {
        for (Link link : links) {
            if (link.lag <= time) {
                sums[link.target][time] += sign * link.weight * past[link.source][time - link.lag];
            }
        }
    }

    /** The factor by which the slowest mode of the values shrinks in a bar; below 1 in a stationary model. */
    double arRadius() {
        return radius(ar, 1);
    }

    /** The same for the MA part, whose start-up error dies out at this rate; below 1 in an invertible model. */
    double maRadius() {
        return radius(ma, -1);
    }

    /** Multiplies the two radii by factors. */
    VectorRecursion damped(double arFactor, double maFactor) {
        return new VectorRecursion(
                series,
                times(ar, link -> Math.pow(arFactor, link.lag)),
                times(ma, link -> Math.pow(maFactor, link.lag)));
    }

    private static List<Link> times(List<Link> links, ToDoubleFunction<Link> factor) {
        return links.stream()
                .map(link -> new Link(link.target, link.source, link.lag, link.weight * factor.applyAsDouble(link)))
                .toList();
    }

    /** The spectral radius of the companion matrix, in which each series is remembered only as far as it is used. */
    private double radius(List<Link> links, double sign) {
        int[] starts = new int[series + 1];
        for (Link link : links) {
            starts[link.source + 1] = Math.max(starts[link.source + 1], link.lag);
        }
        for (int row = 0; row < series; row++) {
            starts[row + 1] = starts[row] + Math.max(1, starts[row + 1]);
        }
        DMatrixRMaj companion = new DMatrixRMaj(starts[series], starts[series]);
        for (int row = 0; row < series; row++) {
            for (int state = starts[row] + 1; state < starts[row + 1]; state++) {
                companion.set(state, state - 1, 1);
            }
        }
        for (Link link : links) {
            companion.set(starts[link.target], starts[link.source] + link.lag - 1, sign * link.weight);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(companion.numRows, false, false);
        if (!eigen.decompose(companion)) {
            return Double.POSITIVE_INFINITY;
        }
        double radius = 0;
        for (int index = 0; index < companion.numRows; index++) {
            radius = Math.max(radius, eigen.getEigenvalue(index).getMagnitude());
        }
        return radius;
    }

    void save(SnapshotWriter out) {
        out.writeVersion(1);
        out.writeInt(series);
        for (List<Link> links : List.of(ar, ma)) {
            out.writeInt(links.size());
            for (Link link : links) {
                out.writeInt(link.target);
                out.writeInt(link.source);
                out.writeInt(link.lag);
                out.writeDouble(link.weight);
            }
        }
    }

    static VectorRecursion restore(SnapshotReader in) {
        in.readVersion("VARMA recursion", 1);
        return new VectorRecursion(in.readInt(), readLinks(in), readLinks(in));
    }

    private static List<Link> readLinks(SnapshotReader in) {
        Link[] links = new Link[in.readInt()];
        Arrays.setAll(links, index -> new Link(in.readInt(), in.readInt(), in.readInt(), in.readDouble()));
        return List.of(links);
    }
}
