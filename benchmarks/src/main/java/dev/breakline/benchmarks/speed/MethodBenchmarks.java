package dev.breakline.benchmarks.speed;

import com.amazon.randomcutforest.config.TransformMethod;
import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import dev.breakline.analytics.arma.ArmaFitter;
import dev.breakline.analytics.steps.StepFitter;
import dev.breakline.analytics.trend.TrendFitter;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The methods and their peers in Java, for JMH. */
@State(Scope.Thread)
public class MethodBenchmarks {
    static final int KNOTS = 10;

    private final OneSymbol symbol = new OneSymbol();
    private final TickTape tape = new TickTape("S", 1);
    private final ThresholdedRandomCutForest forest = ThresholdedRandomCutForest.builder()
            .dimensions(8)
            .shingleSize(8)
            .internalShinglingEnabled(true)
            .transformMethod(TransformMethod.NORMALIZE_DIFFERENCE)
            .randomSeed(1)
            .build();
    private final List<double[]> polylines = SampleSeries.polylines(KNOTS);
    private final List<double[]> armaPaths = SampleSeries.armaPaths();
    private final double[] staircase = SampleSeries.staircase();
    private int calls;

    @Benchmark
    public void models(Blackhole results) {
        symbol.nextBar(results::consume);
    }

    @Benchmark
    public Object randomCutForest() {
        return forest.process(new double[] {tape.next(1).price()}, ++calls);
    }

    @Benchmark
    public Object joinPoints() {
        return new TrendFitter().withKnots(KNOTS).fit(polylines.get(++calls % polylines.size()));
    }

    @Benchmark
    public Object sparseArma() {
        // auto.arima, its yardstick, looks for no period either.
        return new ArmaFitter().withPeriod(1).withDifference(0).fit(armaPaths.get(++calls % armaPaths.size()));
    }

    @Benchmark
    public Object bestAtom() {
        return new StepFitter().withPlain(true).withAtoms(1).fit(staircase);
    }
}
