package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.job.internal.bars.MemberEvent;
import dev.breakline.job.internal.bars.MemberEvent.Decomposed;
import dev.breakline.job.internal.bars.MemberEvent.Flashed;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.models.ModelOperator;
import dev.breakline.job.internal.state.CachingOperator;
import dev.breakline.job.internal.state.Counters;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Kind;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Watches the own move of each member of a market. It is keyed by symbol, so that a large market spreads over tasks. */
public final class MemberOperator extends CachingOperator<MemberEvent, MemberWatch, SpecificRecord> {
    private static final long serialVersionUID = 1L;

    private transient Counters<Kind> breaks;
    private transient Counters<FlashStatus> flashes;

    public MemberOperator(JobSettings settings) {
        super("members", settings);
    }

    @Override
    public void open() throws Exception {
        super.open();
        breaks = new Counters<>(ownMetrics(), "breaks", "kind", Kind.class);
        flashes = new Counters<>(ownMetrics(), "flashes", "status", FlashStatus.class);
    }

    @Override
    protected MemberWatch create(String symbol) {
        return new MemberWatch(symbol, settings);
    }

    @Override
    protected MemberWatch restore(String symbol, SnapshotReader in) {
        return new MemberWatch(symbol, settings, in);
    }

    @Override
    protected void process(MemberEvent event, long clock) throws Exception {
        MemberWatch member = stateOf(event.symbol(), clock, KeyState.NO_DEADLINE);
        if (event instanceof Flashed raised) {
            member.add(raised);
        } else {
            member.add((Decomposed) event, result -> report(result, clock));
        }
    }

    @Override
    protected void onExpired(MemberWatch member, long clock) {
        member.withdrawFlashes(verdict -> report(verdict, clock));
    }

    private void report(SpecificRecord result, long clock) {
        if (result instanceof Flash verdict) {
            flashes.count(verdict.getStatus());
            output.collect(ModelOperator.FLASHES, new StreamRecord<>(verdict, clock));
            return;
        }
        if (result instanceof Break found) {
            breaks.count(found.getKind());
        }
        emit(result, clock);
    }
}
