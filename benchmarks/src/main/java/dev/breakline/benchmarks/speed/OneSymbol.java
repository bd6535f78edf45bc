package dev.breakline.benchmarks.speed;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.models.SymbolModels;
import dev.breakline.schemas.Bar;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** One symbol's models, as the job runs them, on a random walk. */
final class OneSymbol {
    final SymbolModels models;
    private final TickTape tape = new TickTape("S", 1);

    private double last;
    /** Any other than 1 takes the prices off their grid, as adjusting for dividends does. */
    double adjustment = 1;

    OneSymbol(String... options) {
        models = new SymbolModels("S", JobOptions.parse(options));
    }

    void nextBar(Consumer<SpecificRecord> results) {
        nextBar(results, OneSymbol::refit);
    }

    void nextBar(Consumer<SpecificRecord> results, Consumer<BooleanSupplier> refits) {
        Tick tick = tape.next(1);
        double close = tick.price() * adjustment;
        var bar = new Bar(
                "S",
                Micros.toInstant(tick.time()),
                Micros.toInstant(tick.time() + TickTape.BAR),
                close,
                close,
                close,
                close,
                100 + 1_000 * Math.abs(close - last),
                1L,
                false);
        last = close;
        models.followUp(models.detect(bar, results), results, refits);
    }

    // A refit that fails may have done less than the work being measured.
    private static void refit(BooleanSupplier refit) {
        if (!refit.getAsBoolean()) {
            throw new IllegalStateException("A refit failed on a plain random walk");
        }
    }
}
