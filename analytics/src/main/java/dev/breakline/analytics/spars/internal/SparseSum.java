package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;

/** A constant plus a few weighted inputs, which are named by rising numbers. */
record SparseSum(int[] inputs, double[] weights, double constant) {
    /** One input as it is. */
    static SparseSum only(int input) {
        return new SparseSum(new int[] {input}, new double[] {1}, 0);
    }

    double of(double[] values) {
        double sum = constant;
        for (int i = 0; i < inputs.length; i++) {
            sum += weights[i] * values[inputs[i]];
        }
        return sum;
    }

    /** The same sum with each input's number looked up in a table. */
    SparseSum renamed(int[] names) {
        return new SparseSum(Arrays.stream(inputs).map(input -> names[input]).toArray(), weights, constant);
    }

    /** The weights of so many inputs from {@code first} on, zeros included. */
    double[] dense(int first, int count) {
        double[] dense = new double[count];
        for (int i = 0; i < inputs.length; i++) {
            dense[inputs[i] - first] = weights[i];
        }
        return dense;
    }

    void save(SnapshotWriter out) {
        out.writeInts(inputs);
        out.writeDoubles(weights);
        out.writeDouble(constant);
    }

    static SparseSum restore(SnapshotReader in) {
        return new SparseSum(in.readInts(), in.readDoubles(), in.readDouble());
    }
}
