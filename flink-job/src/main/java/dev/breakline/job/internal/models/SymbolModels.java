package dev.breakline.job.internal.models;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.breaks.Disturbance;
import dev.breakline.analytics.breaks.Reading;
import dev.breakline.analytics.forecast.ForecastMethod;
import dev.breakline.analytics.forecast.Outlook;
import dev.breakline.analytics.forecast.RollingForecaster;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.analytics.trend.TrendTracker;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's three models, working as one: the detector's noise scale serves the trend and the forecasts, and its
 * breaks repair or restart them.
 */
public final class SymbolModels implements KeyState {
    private static final int VERSION = 1;
    private static final long NEVER = Long.MIN_VALUE;

    /** What the detector made of a bar, and the noise that it had expected of it. */
    public record Detection(Bar bar, double expectedNoise, Reading reading) {}

    private final String symbol;
    private final SymbolSettings settings;
    private final long expiry;
    private final @Nullable ForecastMethod method;

    private long lastStart = NEVER;
    private BreakDetector detector;
    private TrendTracker trend;
    private @Nullable RollingForecaster forecaster;

    /** {@code expiry} is the gap between bars, in microseconds, after which the past is forgotten. */
    public SymbolModels(String symbol, SymbolSettings settings, long expiry) {
        this.symbol = symbol;
        this.settings = settings;
        this.expiry = expiry;
        method = settings.model().method().orElse(null);
        startAfresh();
    }

    static SymbolModels restore(String symbol, SymbolSettings settings, long expiry, SnapshotReader in) {
        var models = new SymbolModels(symbol, settings, expiry);
        long width = settings.bars().width();
        in.readVersion("models", VERSION);
        models.lastStart = in.readLong();
        models.detector = BreakDetector.restore(settings.breaks(), width, in.readBytes());
        models.trend = TrendTracker.restore(settings.residuals(), in.readBytes());
        if (in.readBoolean() && models.method != null) {
            models.forecaster =
                    RollingForecaster.restore(models.method, settings.schedule(symbol), width, in.readBytes());
        }
        return models;
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeLong(lastStart);
        out.writeBytes(detector.save());
        out.writeBytes(trend.save());
        // Last, so that a job without forecasts can leave it unread.
        out.writeBoolean(forecaster != null);
        if (forecaster != null) {
            out.writeBytes(forecaster.save());
        }
    }

    @Override
    public BarRule rule() {
        return settings.bars();
    }

    /** True from the first bar until breaks can be raised. */
    boolean warmingUp() {
        return lastStart != NEVER && detector.isWarmingUp();
    }

    /** Gives the next bar to the detector, and its breaks to {@code results}. */
    public Detection detect(Bar bar, Consumer<? super Break> results) {
        long start = Micros.of(bar.getTime());
        if (lastStart != NEVER && start - lastStart > expiry) {
            startAfresh();
        }
        lastStart = start;

        double expectedNoise = detector.noiseScale();
        Reading reading = detector.update(start, bar.getClose());
        reading.events().forEach(event -> results.accept(ResultRecords.of(event, bar)));
        return new Detection(bar, expectedNoise, reading);
    }

    /** Gives the same bar to the other models, before the next one or a save. A due refit runs through {@code refits}. */
    public void followUp(Detection detection, Consumer<SpecificRecord> results, Consumer<BooleanSupplier> refits) {
        Bar bar = detection.bar();
        Reading reading = detection.reading();
        trend.add(lastStart, bar.getClose(), detection.expectedNoise());
        reading.disturbances().forEach(this::repairTrend);
        trend.advance().forEach(segment -> results.accept(ResultRecords.of(segment, bar)));

        if (forecaster != null) {
            addToForecaster(forecaster, bar, reading);
            if (forecaster.isRefitDue()) {
                refits.accept(forecaster::refit);
            }
            Outlook outlook = forecaster.forecast();
            if (outlook != null) {
                results.accept(ResultRecords.of(outlook, symbol, bar.getEnd(), settings.model(), List.of()));
            }
        }
    }

    private void startAfresh() {
        long width = settings.bars().width();
        detector = new BreakDetector(settings.breaks(), width);
        trend = new TrendTracker(settings.residuals());
        forecaster = method == null ? null : new RollingForecaster(method, settings.schedule(symbol), width);
    }

    private void repairTrend(Disturbance found) {
        if (found.kind() == BreakKind.SPIKE) {
            for (int bar = 0; bar < found.length(); bar++) {
                trend.amend(found.barsAgo() - bar, found.before());
            }
        }
    }

    private void addToForecaster(RollingForecaster model, Bar bar, Reading reading) {
        if (method != null && method.forecastsVolume()) {
            model.add(lastStart, bar.getVolume(), 0);
            return;
        }
        model.add(lastStart, bar.getClose(), detector.noiseScale());
        for (Disturbance found : reading.disturbances()) {
            switch (found.kind()) {
                case SPIKE -> {
                    for (int back = 0; back < found.length(); back++) {
                        model.amend(found.barsAgo() - back, found.before());
                    }
                }
                case JUMP -> model.bridge(found.barsAgo(), found.length(), found.after() - found.before());
                case LEVEL -> model.forget(found.barsAgo() + 1);
                case DRIFT, VOLATILITY -> {} // the lags keep their meaning, and the intervals follow the noise scale
            }
        }
    }
}
