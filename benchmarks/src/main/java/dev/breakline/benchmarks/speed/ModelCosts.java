package dev.breakline.benchmarks.speed;

import dev.breakline.analytics.forecast.ForecastSettings;
import dev.breakline.analytics.forecast.GroupForecaster;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** What each forecasting model costs in the job, on random walks, after as many bars again to warm up. */
public final class ModelCosts {
    private static final int BARS = 30_000;
    private static final int MEMBERS = 4;

    private LongSummaryStatistics refits = new LongSummaryStatistics();

    private int failures;

    private ModelCosts() {}

    public static void report() {
        for (String model : List.of("ar", "arma", "glm", "ssa", "spars")) {
            var costs = new ModelCosts();
            var symbol = new OneSymbol("--model=" + model);
            costs.measure(model, () -> symbol.nextBar(result -> {}, costs::time), symbol.models::save);
        }
        var costs = new ModelCosts();
        var tape = new TickTape("S", MEMBERS);
        var group = new GroupForecaster(MEMBERS, new ForecastSettings().withForecastEvery(10), TickTape.BAR);
        long[] time = {0};
        Runnable nextBar = () -> {
            double[] closes = new double[MEMBERS];
            Arrays.setAll(closes, member -> tape.next(1).price());
            group.add(time[0] += TickTape.BAR, closes);
            if (group.isRefitDue()) {
                costs.time(group::refit);
            }
        };
        costs.measure("varma of " + MEMBERS, nextBar, out -> out.writeBytes(group.save()));
    }

    private void measure(String model, Runnable nextBar, Consumer<SnapshotWriter> state) {
        for (int bar = 0; bar < 2 * BARS; bar++) {
            if (bar == BARS) {
                refits = new LongSummaryStatistics();
            }
            nextBar.run();
        }
        var out = new SnapshotWriter();
        state.accept(out);
        System.out.printf(
                Locale.ROOT,
                "%s: a refit every %d bars, of %.2f ms on average and %.0f ms at most; %d failed; %,d bytes of state%n",
                model,
                BARS / refits.getCount(),
                refits.getAverage() / 1e6,
                refits.getMax() / 1e6,
                failures,
                out.finish().length);
    }

    private void time(BooleanSupplier refit) {
        long started = System.nanoTime();
        failures += refit.getAsBoolean() ? 0 : 1;
        refits.accept(System.nanoTime() - started);
    }
}
