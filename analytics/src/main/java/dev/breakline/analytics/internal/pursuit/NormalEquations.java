package dev.breakline.analytics.internal.pursuit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A least-squares problem reduced to the inner products of its atoms (candidate terms) and its target. */
public final class NormalEquations {
    private final DMatrixRMaj products;

    private NormalEquations(DMatrixRMaj products) {
        this.products = products;
    }

    /** Reduces a matrix with a row for each atom, a last row for the target and a column for each observation. */
    public static NormalEquations ofRows(DMatrixRMaj atomsThenTarget) {
        DMatrixRMaj products = new DMatrixRMaj(atomsThenTarget.numRows, atomsThenTarget.numRows);
        CommonOps_DDRM.multOuter(atomsThenTarget, products);
        return new NormalEquations(products);
    }

    /** Takes, without copying, the symmetric matrix of inner products, the target's being last. */
    public static NormalEquations ofProducts(DMatrixRMaj products) {
        return new NormalEquations(products);
    }

    /** Returns the problem in which the given rows, in that order, are the atoms and then the target. */
    public NormalEquations restrictedTo(int... rows) {
        return new NormalEquations(CommonOps_DDRM.extract(products, rows, rows.length, rows, rows.length, null));
    }

    /** The number of atoms. */
    public int atoms() {
        return products.numRows - 1;
    }

    /** The inner product of two atoms; index {@link #atoms()} is the target. */
    public double product(int first, int second) {
        return products.unsafe_get(first, second);
    }

    double[][] copyOfProducts() {
        int width = products.numCols;
        double[][] rows = new double[width][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(products.data, row * width, (row + 1) * width));
        return rows;
    }
}
