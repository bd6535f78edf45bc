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
import dev.breakline.analytics.turns.TurnEvent;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Bar;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's models, working as one: the detector's noise scale serves the moves, the trend and the forecasts, and its
 * breaks repair or restart them.
 */
public final class SymbolModels implements KeyState {
    private static final int VERSION = 3;

    /** What the detector made of a bar, and the noise that it had expected of it. */
    public record Detection(Bar bar, double expectedNoise, Reading reading) {}

    private final String symbol;
    private final SymbolSettings settings;
    private final @Nullable ForecastMethod method;
    private final SymbolAlarms alarms;
    private final Membership membership;

    private final long alertFrom;
    private SymbolMoves moves;
    private TrendTracker trend;
    private @Nullable RollingForecaster forecaster;

    public SymbolModels(String symbol, JobSettings job) {
        this.symbol = symbol;
        settings = job.of(symbol);
        method = settings.model().method().orElse(null);
        alarms = new SymbolAlarms(symbol, job, settings, null);
        membership = new Membership(job.baskets().holding(symbol));
        alertFrom = job.alertFrom();
        startAfresh();
    }

    public SymbolModels(String symbol, JobSettings job, SnapshotReader in) {
        this.symbol = symbol;
        settings = job.of(symbol);
        method = settings.model().method().orElse(null);
        int version = in.readVersion("models", VERSION);
        alarms = new SymbolAlarms(symbol, job, settings, in);
        membership = new Membership(job.baskets().holding(symbol));
        if (version >= 2) {
            alarms.restoreRest(in);
            membership.restore(in);
        }
        alertFrom = job.alertFrom();
        moves = new SymbolMoves(settings, alertFrom);
        if (version >= 3) {
            moves.restore(in);
        }
        trend = TrendTracker.restore(settings.residuals(), settings.trendBars(), in.readBytes());
        forecaster = in.readBoolean() && method != null
                ? RollingForecaster.restore(
                        method, settings.schedule(symbol), settings.bars().width(), in.readBytes())
                : newForecaster();
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        alarms.save(out);
        membership.save(out);
        moves.save(out);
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

    Membership membership() {
        return membership;
    }

    public SymbolAlarms alarms() {
        return alarms;
    }

    /** Gives the next bar to the detectors, and their breaks, verdicts on flashes, move and scale to {@code results}. */
    public Detection detect(Bar bar, Consumer<SpecificRecord> results) {
        if (alarms.expireBy(Micros.of(bar.getTime()), results)) {
            startAfresh();
        }
        double expectedNoise = alarms.noiseScale();
        Reading reading = alarms.update(bar, results);
        if (!alarms.detector().isMarketClosed()) {
            moves.update(bar, alarms, reading, results);
        }
        return new Detection(bar, expectedNoise, reading);
    }

    /** Gives the same bar to the other models, before the next one or a save. A due refit runs through {@code refits}. */
    public void followUp(Detection detection, Consumer<SpecificRecord> results, Consumer<BooleanSupplier> refits) {
        if (alarms.detector().isMarketClosed()) {
            return;
        }
        Bar bar = detection.bar();
        Reading reading = detection.reading();
        ShareCount shares = alarms.shares();
        drawTrend(detection, results);
        reading.turns().forEach(turn -> tell(turn, bar, results));
        if (forecaster != null) {
            addToForecaster(forecaster, bar, reading);
            if (forecaster.isRefitDue()) {
                refits.accept(forecaster::refit);
            }
            Outlook outlook = forecaster.forecast(alarms::noiseScales);
            if (outlook != null) {
                results.accept(
                        ResultRecords.of(outlook, symbol, bar.getEnd(), settings.model(), List.of(), shares.count()));
            }
        }
    }

    private void drawTrend(Detection detection, Consumer<SpecificRecord> results) {
        Bar bar = detection.bar();
        ShareCount shares = alarms.shares();
        BreakDetector detector = alarms.detector();
        trend.add(Micros.of(bar.getTime()), bar.getClose() * shares.count(), detection.expectedNoise());
        detection.reading().disturbances().forEach(this::repairTrend);
        trend.advance(detector.usesRatios())
                .forEach(segment -> results.accept(ResultRecords.of(segment, bar, shares.countOf(segment.end()))));

        // A close that may yet prove to be a bad print must not count as a top or a bottom.
        TurnEvent ofTrend = detector.isUndecided() ? null : trend.turn();
        if (ofTrend != null) {
            tell(ofTrend, bar, results);
        }
    }

    private void tell(TurnEvent turn, Bar bar, Consumer<SpecificRecord> results) {
        if (!alarms.warmingUp() && Micros.of(bar.getEnd()) > alertFrom) {
            results.accept(ResultRecords.of(
                    turn, bar, alarms.shares().count(), alarms.detector().usesRatios()));
        }
    }

    private void startAfresh() {
        moves = new SymbolMoves(settings, alertFrom);
        trend = new TrendTracker(settings.residuals(), settings.trendBars());
        forecaster = newForecaster();
    }

    private @Nullable RollingForecaster newForecaster() {
        return method == null
                ? null
                : new RollingForecaster(
                        method, settings.schedule(symbol), settings.bars().width());
    }

    private void repairTrend(Disturbance found) {
        if (found.kind() == BreakKind.SPIKE) {
            for (int bar = 0; bar < found.length(); bar++) {
                trend.amend(found.barsAgo() - bar, found.before());
            }
        } else if (found.kind() == BreakKind.JUMP) {
            trend.pinJump(found.barsAgo(), found.length());
        }
    }

    private void addToForecaster(RollingForecaster model, Bar bar, Reading reading) {
        if (method != null && method.forecastsVolume()) {
            model.add(
                    Micros.of(bar.getTime()), bar.getVolume() / alarms.shares().count(), 0);
            return;
        }
        model.add(Micros.of(bar.getTime()), bar.getClose() * alarms.shares().count(), 0);
        for (Disturbance found : reading.disturbances()) {
            switch (found.kind()) {
                case SPIKE -> {
                    for (int back = 0; back < found.length(); back++) {
                        model.amend(found.barsAgo() - back, found.before());
                    }
                }
                case JUMP -> model.bridge(found.barsAgo(), found.length(), found.after() - found.before());
                case LEVEL, DRIFT -> model.forget(found.barsAgo() + 1);
                case VOLATILITY -> {} // the lags keep their meaning, and the intervals follow the noise scale
            }
        }
    }
}
