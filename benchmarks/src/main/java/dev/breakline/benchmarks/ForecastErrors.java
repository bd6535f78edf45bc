package dev.breakline.benchmarks;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.forecast.ForecastMethod;
import dev.breakline.analytics.forecast.ForecastSettings;
import dev.breakline.analytics.forecast.Outlook;
import dev.breakline.analytics.forecast.RollingForecaster;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Usage: FILE [SECONDS]. Makes bars, a minute wide by default, of a file of trades or closes in time order. Forecasts
 * after every one, and sets each method's errors against the last value's. No break detector mends the history.
 */
public final class ForecastErrors {
    private static final int HORIZON = 10;

    private final long barMicros;
    private final Map<String, Map<Long, Bar>> bars = new TreeMap<>();

    private record Bar(long start, double close, double volume) {}

    /** The errors at one horizon. */
    private static final class Score {
        private double squares;
        private double lastSquares;
        private double sizes;
        private double lastSizes;
        private int held;
        private int count;

        void add(Prediction step, double last, double actual) {
            squares += Math.pow(step.value() - actual, 2);
            lastSquares += Math.pow(last - actual, 2);
            sizes += Math.abs(step.value() - actual);
            lastSizes += Math.abs(last - actual);
            held += step.contains(actual) ? 1 : 0;
            count++;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%.3f, %.3f, %.1f%%",
                    Math.sqrt(squares / lastSquares),
                    sizes / lastSizes,
                    100.0 * held / count);
        }
    }

    private ForecastErrors(long barMicros) {
        this.barMicros = barMicros;
    }

    public static void main(String[] args) {
        if (args.length == 0) {
            System.err.println("Usage: benchmarks/run forecast-errors FILE [SECONDS]");
            System.exit(2);
        }
        var errors = new ForecastErrors(1_000_000 * (args.length > 1 ? Long.parseLong(args[1]) : 60));
        TickReader.read(
                List.of(Path.of(args[0])),
                new ReadOptions(),
                errors::add,
                reject -> System.err.println("Left out: " + reject.getReason()));
        System.out.println("model | symbol | RMSE and MAE over the last value's, in 95% band: 1 ahead | 10 ahead");
        for (ForecastMethod method : ForecastMethod.values()) {
            errors.bars.forEach((symbol, own) -> errors.measure(method, symbol, List.copyOf(own.values())));
        }
    }

    private void add(Tick tick) {
        long start = tick.time() - Math.floorMod(tick.time(), barMicros);
        bars.computeIfAbsent(tick.symbol(), symbol -> new TreeMap<>())
                .merge(
                        start,
                        new Bar(start, tick.price(), tick.size()),
                        (old, next) -> new Bar(start, next.close, old.volume + next.volume));
    }

    private void measure(ForecastMethod method, String symbol, List<Bar> own) {
        double[] values = own.stream()
                .mapToDouble(method.forecastsVolume() ? Bar::volume : Bar::close)
                .toArray();
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            return; // quotes have no volume
        }
        var forecaster = new RollingForecaster(
                method, new ForecastSettings().withHorizon(HORIZON).withPhase(symbol.hashCode()), barMicros);
        Score near = new Score();
        Score far = new Score();

        for (int bar = 0; bar < values.length - HORIZON; bar++) {
            forecaster.add(own.get(bar).start, values[bar], 0);
            if (forecaster.isRefitDue()) {

                forecaster.refit();
            }
            Outlook outlook = forecaster.forecast();
            if (outlook != null) {
                near.add(outlook.steps().get(0), values[bar], values[bar + 1]);
                far.add(outlook.steps().get(HORIZON - 1), values[bar], values[bar + HORIZON]);
            }
        }
        System.out.println(method + " | " + symbol + " | " + near + " | " + far);
    }
}
