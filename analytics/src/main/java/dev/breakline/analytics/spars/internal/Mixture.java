package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.forecast.Backtest;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.List;

/**
 * Diagram 6: the blocks and the sum that mixes them.
 *
 * @param mixing input 0 is the linear block, and the others are the networks
 * @param handover the rows ahead after which the linear block goes on alone. A chaotic signal can be followed only so
 *     far, and then a path that fades to the mean errs less than one that keeps swinging.
 */
record Mixture(LinearBlock linear, List<Gru> networks, SparseSum mixing, int handover) {
    static Mixture of(LinearBlock linear) {
        return new Mixture(linear, List.of(), SparseSum.only(0), 0);
    }

    /** The furthest lag that any block reads. */
    int reach() {
        return networks.stream().mapToInt(Gru::reach).reduce(linear.reach(), Math::max);
    }

    Backtest.Forecaster forecaster(double[] values) {
        List<GruRun> runs =
                networks.stream().map(gru -> new GruRun(gru, values)).toList();
        double[] outputs = new double[1 + runs.size()];
        return (origin, steps) -> {
            runs.forEach(run -> run.startAt(origin));
            double[] path = new double[steps];
            for (int step = 0; step < steps; step++) {
                outputs[0] = linear.next(values, origin, path, step);
                for (int i = 0; i < runs.size() && step < handover; i++) {
                    outputs[i + 1] = runs.get(i).next(path, step);
                }
                // Far beyond the horizons that were tried, a root just outside the unit circle must not overflow.
                double room = Math.abs(values[origin - 1]) + 10 + step;
                path[step] = Math.max(-room, Math.min(room, step < handover ? mixing.of(outputs) : outputs[0]));
            }
            return path;
        };
    }

    void save(SnapshotWriter out) {
        linear.sum().save(out);
        out.writeInt(networks.size());
        networks.forEach(gru -> gru.save(out));
        mixing.save(out);
        out.writeInt(handover);
    }

    static Mixture restore(SnapshotReader in) {
        var linear = new LinearBlock(SparseSum.restore(in));
        Gru[] networks = new Gru[in.readInt()];
        Arrays.setAll(networks, i -> Gru.restore(in));
        return new Mixture(linear, List.of(networks), SparseSum.restore(in), in.readInt());
    }
}
