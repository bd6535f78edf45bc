package dev.breakline.job.internal.bars;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.bars.BarEvent.Excursion;
import dev.breakline.job.internal.bars.BarWindows.Outcome;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.state.CachingOperator;
import dev.breakline.job.internal.state.Counters;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Turns every tick of the session into part of a bar or a reject, and points out those that may show a shock. */
public final class BarOperator extends CachingOperator<Arrival, BarWindows, BarEvent> {
    /** Tells baskets which bars of their members to wait for. */
    public static final OutputTag<MemberEvent> OPENED_BARS = new OutputTag<>("opened", MemberEventSerializer.TYPE);

    /** The job's count of ticks outside their session, as a metric and in the job's result. */
    public static final String OUTSIDE_SESSION = "ticks_outside_session_total";

    private static final long serialVersionUID = 1L;

    /** The open bars of about this many symbols take as much memory as one symbol's models, so more are cached. */
    private static final long SMALLER_THAN_MODELS = 20;

    private transient Counter ticks;
    private transient LongCounter outsideSession;
    private transient Counters<RejectReason> rejects;

    public BarOperator(JobSettings settings) {
        super("bars", settings);
    }

    @Override
    public void open() throws Exception {
        super.open();
        ticks = ownMetrics().counter("ticks_total");
        outsideSession = getRuntimeContext().getLongCounter(OUTSIDE_SESSION);
        ownMetrics().gauge(OUTSIDE_SESSION, (Gauge<Long>) outsideSession::getLocalValue);
        rejects = new Counters<>(ownMetrics(), "rejects", "reason", RejectReason.class);
    }

    @Override
    protected long cachedKeys() {
        return SMALLER_THAN_MODELS * settings.cachedSymbols();
    }

    @Override
    protected BarWindows create(String symbol) {
        return new BarWindows(symbol, settings.of(symbol).bars(), settings.splitsOf(symbol));
    }

    @Override
    protected BarWindows restore(String symbol, SnapshotReader in) {
        return new BarWindows(symbol, settings.of(symbol).bars(), settings.splitsOf(symbol), in);
    }

    @Override
    protected void process(Arrival arrival, long clock) throws Exception {
        if (arrival instanceof Tick tick) {
            ticks.inc();
            // No bar can be due before the grace period ends, so the timer is set for then and finds the true deadline.
            add(tick, stateOf(tick.symbol(), clock, clock + SymbolClock.GRACE_MILLIS), clock);
        } else if (arrival instanceof Arrival.FeedWord word) {
            stateOf(word.symbol(), clock, clock).hear(word, clock);
            tellBaskets(word, clock);
        } else {
            ticks.inc();
            reject((Refused) arrival, clock);
        }
    }

    @Override
    protected void onDeadline(String symbol, BarWindows windows, long clock) {
        emit(new BarEvent.Closed(windows.closeOldest()), clock);
    }

    private void add(Tick tick, BarWindows windows, long clock) {
        Outcome outcome = windows.add(tick, clock, isPostdated(tick, clock));
        switch (outcome) {
            case ADDED -> {}
            case OPENED_BAR -> tellBaskets(tick, windows, clock);
            case OUTSIDE_SESSION -> outsideSession.add(1L);
            case LATE -> reject(tick.refuse(RejectReason.LATE, "its bar had closed; --lateness waits longer"), clock);
            case STRAY -> reject(tick.refuse(RejectReason.FUTURE, "far ahead of its symbol's other ticks"), clock);
        }
        for (Bar bar = windows.closePassed(); bar != null; bar = windows.closePassed()) {
            emit(new BarEvent.Closed(bar), clock);
        }
        Excursion excursion = outcome == Outcome.ADDED || outcome == Outcome.OPENED_BAR ? windows.watch(tick) : null;
        if (excursion != null) {
            emit(excursion, clock);
        }
    }

    private boolean isPostdated(Tick tick, long clock) {
        return Micros.toMillis(tick.time()) - clock > settings.clockSkew().toMillis();
    }

    private void reject(Refused refused, long clock) {
        Reject reject = refused.reject();
        rejects.count(reject.getReason());
        emit(new BarEvent.Rejected(reject), clock);
    }

    private void tellBaskets(Arrival.FeedWord word, long clock) {
        for (Basket basket : settings.baskets().holding(word.symbol())) {
            var fed = new MemberEvent.Fed(basket.name(), word.symbol(), word.standing());
            output.collect(OPENED_BARS, new StreamRecord<>(fed, clock));
        }
    }

    private void tellBaskets(Tick first, BarWindows windows, long clock) {
        for (Basket basket : settings.baskets().holding(first.symbol())) {
            var opened = new MemberEvent.Opened(
                    basket.name(), first.symbol(), windows.rule().startOf(first.time()));
            output.collect(OPENED_BARS, new StreamRecord<>(opened, clock));
        }
    }
}
