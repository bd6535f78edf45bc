package dev.breakline.flink;

import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.models.SymbolModels;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Scale;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/** Made-up trades, and what the job's models find in their bars without Flink. */
public final class Trades {
    static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
    static final Duration DISORDER = Duration.ofHours(3);

    private static final List<String> SYMBOLS = List.of("AAA", "BBB", "CCC");

    /** A user's own type. */
    public record Trade(String symbol, Instant ts, Double price, Double size) {}

    private Trades() {}

    /**
     * Two trades an hour for each symbol, which jumps now and then. They come up to {@link #DISORDER} out of order.
     * Released savepoints hold a place in them, so they may not change.
     */
    static List<Trade> jumpy(long seed) {
        var random = new Random(seed);
        List<Trade> trades = new ArrayList<>();
        double[] prices = {100, 20, 5_000};
        for (int step = 0; step < 1_600; step++) {
            for (int i = 0; i < prices.length; i++) {
                prices[i] *= Math.exp(0.002 * random.nextGaussian() + (step % 300 == 290 + i ? 0.08 : 0));
                Instant time = START.plus(30L * step, ChronoUnit.MINUTES);
                trades.add(new Trade(SYMBOLS.get(i), time, prices[i], 1.0 + random.nextInt(9)));
            }
        }
        for (int from = 0; from < trades.size(); from += 15) {
            Collections.shuffle(trades.subList(from, from + 15), random);
        }
        return trades;
    }

    static List<SpecificRecord> findingsIn(List<Trade> trades) {
        List<SpecificRecord> found = new ArrayList<>();
        for (String symbol : SYMBOLS) {
            var models = new SymbolModels(symbol, JobOptions.parse("--bar=1h"));
            trades.stream()
                    .filter(trade -> trade.symbol().equals(symbol))
                    .sorted(Comparator.comparing(Trade::ts))
                    .collect(Collectors.groupingBy(
                            trade -> trade.ts().truncatedTo(ChronoUnit.HOURS), TreeMap::new, Collectors.toList()))
                    .forEach((start, hour) -> models.followUp(
                            models.detect(barOf(start, hour), found::add), found::add, BooleanSupplier::getAsBoolean));
        }
        found.removeIf(Scale.class::isInstance);
        return found;
    }

    private static Bar barOf(Instant start, List<Trade> hour) {
        Trade last = hour.get(hour.size() - 1);
        double close = last.price();
        double volume = hour.stream().mapToDouble(Trade::size).sum();
        return new Bar(last.symbol(), start, start.plusSeconds(3_600), close, close, close, close, volume, 2L, false);
    }
}
