package dev.breakline.job.internal.models;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.job.internal.bars.BarEvent;
import dev.breakline.job.internal.bars.BarEvent.Closed;
import dev.breakline.job.internal.bars.BarEvent.Excursion;
import dev.breakline.job.internal.bars.BarEvent.Rejected;
import dev.breakline.job.internal.bars.MemberEvent;
import dev.breakline.job.internal.bars.MemberEventSerializer;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.models.SymbolModels.Detection;
import dev.breakline.job.internal.state.CachingOperator;
import dev.breakline.job.internal.state.Counters;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.job.internal.state.ResultSerializer;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Gives each bar to its symbol's models and sends on the bar and their findings. Rejects pass through.
 *
 * <p>All symbols close their bars at about the same moment. So that no break queues behind other symbols' trends and
 * forecasts, only the detectors see a bar at once, and the rest follows. No result depends on when.
 */
public final class ModelOperator extends CachingOperator<BarEvent, SymbolModels, SpecificRecord> {
    /** Flashes and their verdicts, which wait for no transaction. */
    public static final OutputTag<SpecificRecord> FLASHES = new OutputTag<>("flashes", ResultSerializer.TYPE);

    /** The bars, flashes and moves that symbols send to their baskets. */
    public static final OutputTag<MemberEvent> TO_BASKETS = new OutputTag<>("to-baskets", MemberEventSerializer.TYPE);

    private static final long serialVersionUID = 1L;

    private transient FollowUps followUps;
    /**
     * Kept outside the models, so that a run of ticks does not load the models of an uncached symbol again and again.
     */
    private transient Map<String, FlashBounds> flashBounds;

    private transient Counter bars;
    private transient FindingCounters findings;
    private transient Counters<FlashStatus> flashes;
    private transient RefitMetrics refits;
    private transient long symbols;
    private transient long warmingUp;

    public ModelOperator(JobSettings settings) {
        super("models", settings);
    }

    @Override
    public void open() throws Exception {
        super.open();
        followUps = new FollowUps(getProcessingTimeService());
        flashBounds = new HashMap<>();
        MetricGroup own = ownMetrics();
        bars = own.counter("bars_total");
        findings = new FindingCounters(own);
        flashes = new Counters<>(own, "flashes", "status", FlashStatus.class);
        refits = new RefitMetrics(own);
        own.gauge("symbols", (Gauge<Long>) () -> symbols);
        own.gauge("symbols_warming_up", (Gauge<Long>) () -> warmingUp);
    }

    @Override
    protected SymbolModels create(String symbol) {
        symbols++;
        return new SymbolModels(symbol, settings);
    }

    @Override
    protected SymbolModels restore(String symbol, SnapshotReader in) {
        return new SymbolModels(symbol, settings, in);
    }

    @Override
    protected void process(BarEvent event, long clock) throws Exception {
        if (event instanceof Closed closed) {
            detect(closed.bar(), clock);
        } else if (event instanceof Excursion ticks) {
            watch(ticks, clock);
        } else {
            emit(((Rejected) event).reject(), clock);
        }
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
    protected void beforeEviction(String symbol) {
        followUps.finishWith(symbol);
    }

    @Override
    protected void onExpired(SymbolModels models, long clock) {
        symbols--;
        countWarmingUp(models, -1);
        models.alarms().withdrawFlashes(outletOf(models, clock));
    }

    private void detect(Bar bar, long clock) throws IOException {
        followUps.finishWith(bar.getSymbol());
        flashBounds.remove(bar.getSymbol());
        SymbolModels models = stateOf(bar.getSymbol(), clock, KeyState.NO_DEADLINE);
        countWarmingUp(models, -1);
        Detection detection = models.detect(bar, outletOf(models, clock));
        models.membership().tell(bar, models.alarms().shares().count(), event -> tellBasket(event, clock));
        countWarmingUp(models, 1);
        bar.setWarmingUp(models.alarms().warmingUp());
        followUps.add(bar.getSymbol(), () -> {
            models.followUp(detection, result -> report(result, clock), refits::measure);
            bars.inc();
            emit(bar, clock);
        });
    }

    private void watch(Excursion ticks, long clock) throws IOException {
        String symbol = ticks.symbol();
        FlashBounds bounds = flashBounds.get(symbol);
        if (bounds == null || !bounds.applyTo(ticks)) {
            bounds = peek(symbol).alarms().boundsFor(ticks);
            flashBounds.put(symbol, bounds);
        }
        if (bounds.areBrokenBy(ticks) && ticks.knownAt() > settings.alertFrom()) {
            flashBounds.remove(symbol);
            SymbolModels models = stateOf(symbol, clock, KeyState.NO_DEADLINE);
            Flash flash = models.alarms().raise(ticks, bounds);
            report(flash, clock);
            models.membership().tell(flash, ticks.barStart(), event -> tellBasket(event, clock));
        }
    }

    private Consumer<SpecificRecord> outletOf(SymbolModels models, long clock) {
        return models.membership().sift(found -> report(found, clock), event -> tellBasket(event, clock));
    }

    private void report(SpecificRecord alarm, long clock) {
        if (alarm instanceof Flash flash) {
            flashes.count(flash.getStatus());
            output.collect(FLASHES, new StreamRecord<>(flash, clock));
            return;
        }
        findings.count(alarm);
        emit(alarm, clock);
    }

    private void tellBasket(MemberEvent event, long clock) {
        output.collect(TO_BASKETS, new StreamRecord<>(event, clock));
    }

    private void countWarmingUp(SymbolModels models, int change) {
        if (models.alarms().warmingUp()) {
            warmingUp += change;
        }
    }
}
