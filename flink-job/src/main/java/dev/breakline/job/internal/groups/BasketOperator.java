package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.job.internal.bars.MemberEvent;
import dev.breakline.job.internal.bars.MemberEvent.Fed;
import dev.breakline.job.internal.bars.MemberEvent.Moved;
import dev.breakline.job.internal.bars.MemberEvent.Opened;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.bars.MemberEventSerializer;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.groups.RowModel.Outlet;
import dev.breakline.job.internal.models.FindingCounters;
import dev.breakline.job.internal.models.RefitMetrics;
import dev.breakline.job.internal.state.CachingOperator;
import dev.breakline.job.internal.state.Counters;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Lines up the bars of each group, market, spread and ratio, and gives them to its model. */
public final class BasketOperator extends CachingOperator<MemberEvent, BasketState, SpecificRecord> {
    /** What a market passes on to its members. */
    public static final OutputTag<MemberEvent> MEMBERS = new OutputTag<>("own-moves", MemberEventSerializer.TYPE);

    private static final long serialVersionUID = 1L;

    private transient RefitMetrics refits;
    private transient FindingCounters findings;
    private transient Counters<RejectReason> rejects;
    private transient Counter lateBars;

    public BasketOperator(JobSettings settings) {
        super("groups", settings);
    }

    @Override
    public void open() throws Exception {
        super.open();
        refits = new RefitMetrics(ownMetrics());
        findings = new FindingCounters(ownMetrics());
        rejects = new Counters<>(ownMetrics(), "rejects", "reason", RejectReason.class);
        lateBars = ownMetrics().counter("late_member_bars_total");
    }

    @Override
    protected BasketState create(String name) {
        return new BasketState(Objects.requireNonNull(settings.baskets().named(name)), settings);
    }

    @Override
    protected BasketState restore(String name, SnapshotReader in) {
        return BasketState.restore(name, settings, in);
    }

    @Override
    protected void process(MemberEvent event, long clock) throws Exception {
        BasketState basket = stateOf(event.basket(), clock, KeyState.NO_DEADLINE);
        var out = new Stamped(clock);
        if (event instanceof Opened opened) {
            basket.add(opened);
        } else if (event instanceof Priced bar) {
            lateBars.inc(basket.add(bar, clock, out) ? 0 : 1);
        } else if (event instanceof Moved moved) {
            basket.add(moved.move());
        } else if (event instanceof Fed member) {
            basket.add(member, clock);
        } else {
            // A flash passes through the market, as its bar does, so that it reaches the member's detector first.
            out.toMember(event);
        }
        basket.advance(readThrough(), out);
        stateOf(event.basket(), clock, basket.deadline());
    }

    @Override
    protected void onDeadline(String name, BasketState basket, long clock) {
        basket.advance(clock, new Stamped(clock));
    }

    private final class Stamped implements Outlet {
        private final long clock;

        Stamped(long clock) {
            this.clock = clock;
        }

        @Override
        public void result(SpecificRecord result) {
            findings.count(result);
            if (result instanceof Reject reject) {
                rejects.count(reject.getReason());
            }
            emit(result, clock);
        }

        @Override
        public void toMember(MemberEvent event) {
            output.collect(MEMBERS, new StreamRecord<>(event, clock));
        }

        @Override
        public void refit(BooleanSupplier refit) {
            refits.measure(refit);
        }
    }
}
