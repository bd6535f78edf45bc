package dev.breakline.job.internal.models;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.job.internal.bars.MemberBar;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.state.CachingOperator;
import dev.breakline.job.internal.state.KeyState;
import org.apache.avro.specific.SpecificRecord;

/** Forecasts each group of symbols together. */
public final class GroupOperator extends CachingOperator<MemberBar, GroupModels, SpecificRecord> {
    private static final long serialVersionUID = 1L;

    private transient RefitMetrics refits;

    public GroupOperator(JobSettings settings) {
        super("groups", settings);
    }

    @Override
    public void open() throws Exception {
        super.open();
        refits = new RefitMetrics(ownMetrics());
    }

    @Override
    protected GroupModels create(String name) {
        return new GroupModels(settings.groupNamed(name).orElseThrow(), settings);
    }

    @Override
    protected GroupModels restore(String name, SnapshotReader in) {
        return new GroupModels(name, settings, in);
    }

    @Override
    protected void process(MemberBar bar, long clock) throws Exception {
        GroupModels group = stateOf(bar.group(), clock, KeyState.NO_DEADLINE);
        group.add(bar, clock);
        group.advance(readThrough(), forecast -> emit(forecast, clock), refits);
        stateOf(bar.group(), clock, group.deadline());
    }

    @Override
    protected void onDeadline(String name, GroupModels group, long clock) {
        group.advance(clock, forecast -> emit(forecast, clock), refits);
    }
}
