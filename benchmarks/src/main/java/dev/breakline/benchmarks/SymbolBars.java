package dev.breakline.benchmarks;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.models.SymbolModels;
import dev.breakline.schemas.Bar;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** One symbol's bars from a file, to be given to the models as the job gives them. Only closes and volumes are kept. */
record SymbolBars(String symbol, long seconds, List<Bar> bars) {
    /** Takes the arguments FILE [SECONDS]: trades or closes in time order, and a width that is a minute by default. */
    static List<SymbolBars> read(String experiment, String[] args) {
        if (args.length == 0) {
            System.err.println("Usage: benchmarks/run " + experiment + " FILE [SECONDS]");
            System.exit(2);
        }
        long seconds = args.length > 1 ? Long.parseLong(args[1]) : 60;
        Map<String, Map<Long, Bar>> symbols = new TreeMap<>();
        TickReader.read(
                List.of(Path.of(args[0])),
                new ReadOptions(),
                tick -> add(
                        symbols.computeIfAbsent(tick.symbol(), symbol -> new TreeMap<>()), tick, 1_000_000 * seconds),
                reject -> System.err.println("Left out: " + reject.getReason()));
        return symbols.entrySet().stream()
                .map(own -> new SymbolBars(
                        own.getKey(), seconds, List.copyOf(own.getValue().values())))
                .toList();
    }

    private static void add(Map<Long, Bar> bars, Tick tick, long width) {
        long start = tick.time() - Math.floorMod(tick.time(), width);
        Bar before = bars.get(start);
        double close = tick.price();
        double volume = tick.size() + (before == null ? 0 : before.getVolume());
        bars.put(
                start,
                new Bar(
                        tick.symbol(),
                        Micros.toInstant(start),
                        Micros.toInstant(start + width),
                        close,
                        close,
                        close,
                        close,
                        volume,
                        1L,
                        false));
    }

    /** Runs the models with these options of the job, and hands over each result of one kind with its bar's index. */
    <R> void run(Class<R> kind, ObjIntConsumer<R> results, String... options) {
        String[] all = Stream.concat(Stream.of("--bar=" + seconds + "s"), Stream.of(options))
                .toArray(String[]::new);
        var models = new SymbolModels(symbol, JobOptions.parse(all));
        for (int index = 0; index < bars.size(); index++) {
            int bar = index;
            Consumer<SpecificRecord> ofKind = result -> {
                if (kind.isInstance(result)) {
                    results.accept(kind.cast(result), bar);
                }
            };
            models.followUp(models.detect(bars.get(bar), ofKind), ofKind, this::refit);
        }
    }

    private void refit(BooleanSupplier refit) {
        if (!refit.getAsBoolean()) {
            System.err.println(symbol + ": a refit failed, and the last model stays");
        }
    }
}
