package dev.breakline.job.internal.models;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.job.internal.models.SymbolModels.Detection;
import dev.breakline.job.internal.state.CachingOperator;
import dev.breakline.job.internal.state.Counters;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.watermark.Watermark;

/**
 * Gives each bar to its symbol's models and sends on the bar and their findings. Rejects pass through.
 *
 * <p>All symbols close their bars at about the same moment. So that no break queues behind other symbols' trends and
 * forecasts, only the detector sees a bar at once, and the rest follows. No result depends on when.
 */
public final class ModelOperator extends CachingOperator<SpecificRecord, SymbolModels> {
    private static final long serialVersionUID = 1L;

    private transient FollowUps followUps;
    private transient Counter bars;
    private transient Counters<Kind> breaks;
    private transient RefitMetrics refits;
    private transient long symbols;
    private transient long warmingUp;

    public ModelOperator(JobSettings settings) {
        super("models", settings);
    }

    @Override
    public void open() throws Exception {
        super.open();
        // No more than the cache holds, so that none is written back half done.
        followUps = new FollowUps(getProcessingTimeService(), settings.cachedSymbols());
        MetricGroup own = ownMetrics();
        bars = own.counter("bars_total");
        breaks = new Counters<>(own, "breaks", "kind", Kind.class);
        refits = new RefitMetrics(own);
        own.gauge("symbols", (Gauge<Long>) () -> symbols);
        own.gauge("symbols_warming_up", (Gauge<Long>) () -> warmingUp);
    }

    @Override
    protected SymbolModels create(String symbol) {
        symbols++;
        SymbolSettings own = settings.of(symbol);
        return new SymbolModels(symbol, own, settings.expiry(own.bars()));
    }

    @Override
    protected SymbolModels restore(String symbol, SnapshotReader in) {
        SymbolSettings own = settings.of(symbol);
        return SymbolModels.restore(symbol, own, settings.expiry(own.bars()), in);
    }

    @Override
    protected void process(SpecificRecord record, long clock) throws Exception {
        if (!(record instanceof Bar bar)) {
            emit(record, clock);
            return;
        }
        followUps.makeRoomFor(bar.getSymbol());
        SymbolModels models = stateOf(bar.getSymbol(), clock, KeyState.NO_DEADLINE);
        countWarmingUp(models, -1);
        Detection detection = models.detect(bar, found -> report(found, clock));
        countWarmingUp(models, 1);
        bar.setWarmingUp(models.warmingUp());
        followUps.add(bar.getSymbol(), () -> {
            models.followUp(detection, result -> emit(result, clock), refits::measure);
            bars.inc();
            emit(bar, clock);
        });
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        followUps.runAll();
        super.processWatermark(mark);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpoint) {
        followUps.runAll();
    }

    @Override
    public void finish() {
        followUps.runAll();
    }

    @Override
    protected void onRestored(SymbolModels models) {
        symbols++;
        countWarmingUp(models, 1);
    }

    @Override
    protected void onExpired(SymbolModels models) {
        symbols--;
        countWarmingUp(models, -1);
    }

    private void report(Break found, long clock) {
        if (Micros.of(found.getDetectedAt()) > settings.alertFrom()) {
            breaks.count(found.getKind());
            emit(found, clock);
        }
    }

    private void countWarmingUp(SymbolModels models, int change) {
        if (models.warmingUp()) {
            warmingUp += change;
        }
    }
}
