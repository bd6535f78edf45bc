package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.ErrorGrowth;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.analytics.spars.Periodicity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fitted SpARS model: the part of a fit that is needed to forecast, and is saved. */
public record MixtureModel(Units units, Mixture mixture, ErrorGrowth errors) implements FittedModel {
    @Override
    public List<Prediction> forecast(History history, int horizon) {
        return forecast(history.values(), horizon);
    }

    public List<Prediction> forecast(double[] values, int horizon) {
        if (mixture.networks().isEmpty() && mixture.linear().isLastValue()) {
            return errors.predictions(new double[horizon], units.around(values[values.length - 1]));
        }
        double[] recent = units.scaledLast(values, mixture.reach() + GruRun.WARM_UP);
        return errors.predictions(mixture.forecaster(recent).path(recent.length, horizon), units);
    }

    /** The linear block's weights as they count in the mixture, then each network's share as {@code gru1} and so on. */
    @Override
    public List<Term> terms() {
        double[] mixing = mixing();
        SparseSum linear = mixture.linear().sum();
        Stream<Term> lags = IntStream.range(0, linear.inputs().length)
                .mapToObj(i -> new Term("ar", linear.inputs()[i], mixing[0] * linear.weights()[i]));
        Stream<Term> networks = IntStream.range(1, mixing.length).mapToObj(i -> new Term("gru" + i, 0, mixing[i]));
        var constant = new Term("intercept", 0, mixing[0] * intercept(linear) + intercept(mixture.mixing()));
        return Stream.concat(Stream.of(constant), Stream.concat(lags, networks))
                .filter(term -> term.weight() != 0)
                .toList();
    }

    /** The linear block's weights from lag 1. */
    public double[] ar(int lags) {
        return mixture.linear().sum().dense(1, lags);
    }

    /** The prediction of each row from the rows before it; NaN where those are too few. */
    public double[] fitted(double[] values) {
        var forecaster = mixture.forecaster(units.scaled(values, values.length));
        return IntStream.range(0, values.length)
                .mapToDouble(
                        row -> row < mixture.reach() ? Double.NaN : forecaster.path(row, 1)[0])
                .map(units::unscaled)
                .toArray();
    }

    public Periodicity periodicity(double[] values, double period) {
        return PeriodCheck.of(mixture.linear(), units.scaled(values, values.length), period);
    }

    /** The linear block's constant. */
    public double intercept() {
        return intercept(mixture.linear().sum());
    }

    /** A sum's constant in the series' own units. */
    private double intercept(SparseSum sum) {
        return units.centre() * (1 - Arrays.stream(sum.weights()).sum()) + units.size() * sum.constant();
    }

    public double[] mixing() {
        return mixture.mixing().dense(0, 1 + NetworkMixer.NETWORKS);
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(1);
        units.save(out);
        mixture.save(out);
        errors.save(out);
    }

    public static MixtureModel restore(SnapshotReader in) {
        in.readVersion("SpARS model", 1);
        return new MixtureModel(Units.restore(in), Mixture.restore(in), ErrorGrowth.restore(in));
    }
}
