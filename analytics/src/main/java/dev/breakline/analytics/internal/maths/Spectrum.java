package dev.breakline.analytics.internal.maths;

import dev.breakline.analytics.FitException;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The eigenvalues of a matrix of cross products, largest first, with their unit vectors. Those that are lost in
 * rounding are left out.
 */
public record Spectrum(double[] values, double[][] vectors) {
    private static final double ROUNDING = 1e-13;

    public static Spectrum of(double[][] crossProducts) {
        int size = crossProducts.length;
        double trace =
                IntStream.range(0, size).mapToDouble(i -> crossProducts[i][i]).sum();
        if (trace <= 0) {
            return new Spectrum(new double[0], new double[0][]);
        }
        // The shift changes no vector, and spares the iteration from resolving eigenvalues that are all but zero.
        var shifted = new DMatrixRMaj(crossProducts);
        for (int i = 0; i < size; i++) {
            shifted.add(i, i, trace / size);
        }
        var eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(shifted)) {
            throw new FitException("the eigenvalue decomposition did not converge");
        }
        double[] all = IntStream.range(0, size)
                .mapToDouble(i -> eigen.getEigenvalue(i).real - trace / size)
                .toArray();
        var order = IntStream.range(0, size)
                .filter(i -> all[i] > ROUNDING * trace)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -all[i]))
                .toList();
        return new Spectrum(
                order.stream().mapToDouble(i -> all[i]).toArray(),
                order.stream().map(i -> eigen.getEigenVector(i).data).toArray(double[][]::new));
    }

    public int rank() {
        return values.length;
    }

    /** The number of singular values that are at least this share of the largest. */
    public int rank(double tolerance) {
        return (int) IntStream.range(0, values.length)
                .filter(i -> values[i] >= tolerance * tolerance * values[0])
                .count();
    }
}
