package dev.breakline.benchmarks;

import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.ForecastStep;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Usage: FILE [SECONDS [MODEL...]]. Forecasts after every bar, and sets each model against the plainest rival: the last
 * value, in a normal band from an exponentially weighted variance.
 */
public final class ForecastErrors {
    private static final int HORIZON = 10;
    private static final int UNSCORED_BARS = 300;

    /** RiskMetrics' weight of the newest squared change. */
    private static final double NEWEST_WEIGHT = 0.06;

    private final int ahead;
    private double squares;
    private double rivalSquares;
    private double score;
    private double rivalScore;
    private int held;
    private int count;

    private ForecastErrors(int ahead) {
        this.ahead = ahead;
    }

    public static void main(String[] args) {
        List<SymbolBars> symbols = SymbolBars.read("forecast-errors", args);
        List<String> models =
                args.length > 2 ? List.of(args).subList(2, args.length) : List.of("ar", "arma", "ssa", "spars", "glm");
        System.out.println("model | symbol | RMSE and interval score over the rival's, share held: 1 ahead | 10 ahead");
        models.forEach(model -> symbols.forEach(symbol -> measure(model, symbol)));
    }

    private static void measure(String model, SymbolBars symbol) {
        double[] values = symbol.bars().stream()
                .mapToDouble(model.equals("glm") ? Bar::getVolume : Bar::getClose)
                .toArray();
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            return; // quotes have no volume
        }
        double[] variances = new double[values.length];
        for (int bar = 1; bar < values.length; bar++) {
            double square = Math.pow(values[bar] - values[bar - 1], 2);
            variances[bar] = variances[bar - 1] + NEWEST_WEIGHT * (square - variances[bar - 1]);
        }
        var near = new ForecastErrors(1);
        var far = new ForecastErrors(HORIZON);
        symbol.run(
                Forecast.class,
                (forecast, bar) -> {
                    if (bar >= UNSCORED_BARS && bar + HORIZON < values.length) {
                        near.add(forecast, values[bar], variances[bar], values[bar + 1]);
                        far.add(forecast, values[bar], variances[bar], values[bar + HORIZON]);
                    }
                },
                "--model=" + model,
                "--forecast-every=1");
        System.out.println(model + " | " + symbol.symbol() + " | " + near + " | " + far);
    }

    private void add(Forecast forecast, double last, double variance, double actual) {
        ForecastStep step = forecast.getForecast().get(ahead - 1);
        double reach = 1.96 * Math.sqrt(ahead * variance);
        squares += Math.pow(step.getValue() - actual, 2);
        rivalSquares += Math.pow(last - actual, 2);
        score += intervalScore(step.getLow(), step.getHigh(), actual);
        rivalScore += intervalScore(last - reach, last + reach, actual);
        held += step.getLow() <= actual && actual <= step.getHigh() ? 1 : 0;
        count++;
    }

    /** Winkler's score of a 95% interval: its width, and 40 times any miss. */
    private static double intervalScore(double low, double high, double actual) {
        return high - low + 40 * Math.max(0, Math.max(low - actual, actual - high));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%.3f, %.3f, %.1f%%",
                Math.sqrt(squares / rivalSquares),
                score / rivalScore,
                100.0 * held / count);
    }
}
