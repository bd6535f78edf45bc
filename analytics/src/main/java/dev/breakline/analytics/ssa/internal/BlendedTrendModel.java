package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.Backtest;
import dev.breakline.analytics.internal.forecast.ErrorGrowth;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The model {@code ssa}: the trend's recurrence, blended with the last value. On a random walk the recurrence alone is
 * far worse than the last value, so its weight is chosen by a backtest on the bars fitted.
 *
 * @param trust the recurrence's weight, from 0 to 1
 */
public record BlendedTrendModel(Units units, Recurrence recurrence, double trust, ErrorGrowth errors)
        implements FittedModel {
    private static final int WINDOW = 32;
    private static final int DEPTH = 16;
    /** The fall in {@link Backtest#loss()} that a random walk rarely gives by chance. */
    private static final double LEAST_GAIN = 0.25;

    public static BlendedTrendModel fit(double[] closes) {
        SsaFit ssa = SsaFit.of(closes, WINDOW, false);
        double[] values = ssa.scaled();
        var best = new BlendedTrendModel(
                ssa.units(), new Recurrence(ssa.window(), new double[0][]), 0, ErrorGrowth.ofRandomWalk(values));
        double bestLoss = ssa.backtest(DEPTH, Backtest.lastValue(values)).loss() - LEAST_GAIN;
        Map<Integer, double[]> paths = new HashMap<>();
        for (double trust : new double[] {1, 0.75, 0.5, 0.25}) {
            Backtest test = ssa.backtest(DEPTH, (origin, steps) -> {
                double[] path =
                        paths.computeIfAbsent(origin, unused -> ssa.recurrence().path(values, origin, steps));
                return blend(path, values[origin - 1], trust);
            });
            if (test.loss() < bestLoss) {
                bestLoss = test.loss();
                best = new BlendedTrendModel(ssa.units(), ssa.recurrence(), trust, test.growth());
            }
        }
        return best;
    }

    private static double[] blend(double[] path, double last, double trust) {
        return Arrays.stream(path).map(value -> last + trust * (value - last)).toArray();
    }

    @Override
    public List<Prediction> forecast(History history, int horizon) {
        double[] values = history.values();
        if (trust == 0) {
            return errors.predictions(new double[horizon], units.around(values[values.length - 1]));
        }
        double[] recent = units.scaledLast(values, 2 * recurrence.window());
        double[] path = recurrence.path(recent, recent.length, horizon);
        return errors.predictions(blend(path, recent[recent.length - 1], trust), units);
    }

    @Override
    public List<Term> terms() {
        Stream<Term> trend = IntStream.range(1, recurrence.window())
                .mapToObj(lag -> new Term("trend", lag, trust * recurrence.coefficient(lag)));
        double carried = IntStream.range(1, recurrence.window())
                .mapToDouble(recurrence::coefficient)
                .sum();
        var intercept = new Term("intercept", 0, trust * (1 - carried) * units.centre());
        return Stream.concat(Stream.of(intercept, new Term("ar", 1, 1 - trust)), trend)
                .filter(term -> term.weight() != 0)
                .toList();
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(1);
        units.save(out);
        recurrence.save(out);
        out.writeDouble(trust);
        errors.save(out);
    }

    public static BlendedTrendModel restore(SnapshotReader in) {
        in.readVersion("SSA model", 1);
        return new BlendedTrendModel(
                Units.restore(in), Recurrence.restore(in), in.readDouble(), ErrorGrowth.restore(in));
    }
}
