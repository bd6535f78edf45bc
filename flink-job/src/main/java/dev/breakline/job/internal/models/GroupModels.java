package dev.breakline.job.internal.models;

import dev.breakline.analytics.forecast.GroupForecaster;
import dev.breakline.analytics.forecast.Outlook;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.common.UsageException;
import dev.breakline.job.internal.bars.MemberBar;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.JobSettings.Group;
import dev.breakline.job.internal.config.Model;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.job.internal.models.Alignment.Row;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Forecast;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A group's aligned bars and the model that forecasts them together, on its first member's schedule. */
final class GroupModels implements KeyState {
    private static final int VERSION = 1;

    private final List<String> members;
    private final BarRule rule;
    private final Alignment alignment;
    private final GroupForecaster forecaster;

    GroupModels(Group group, JobSettings settings) {
        members = group.members();
        SymbolSettings first = settings.of(members.get(0));
        rule = first.bars();
        alignment = new Alignment(members.size());
        forecaster = new GroupForecaster(members.size(), first.schedule(group.name()), rule.width());
    }

    GroupModels(String name, JobSettings settings, SnapshotReader in) {
        in.readVersion("group", VERSION);
        int size = in.readInt();
        members = Stream.generate(in::readString).limit(size).toList();
        if (!settings.groupNamed(name).map(Group::members).orElse(members).equals(members)) {
            throw new UsageException("the saved state of the group " + name + " has the members " + members
                    + "; give a group of other members another name");
        }
        SymbolSettings first = settings.of(members.get(0));
        rule = first.bars();
        alignment = new Alignment(in);
        forecaster = GroupForecaster.restore(size, first.schedule(name), rule.width(), in.readBytes());
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeInt(members.size());
        members.forEach(out::writeString);
        alignment.save(out);
        out.writeBytes(forecaster.save());
    }

    @Override
    public BarRule rule() {
        return rule;
    }

    @Override
    public long deadline() {
        return alignment.deadline();
    }

    void add(MemberBar bar, long clock) {
        int member = members.indexOf(bar.symbol());
        if (bar.closed()) {
            alignment.closed(member, bar.start(), bar.close(), clock);
        } else {
            alignment.opened(member, bar.start());
        }
    }

    /** Gives the model every row that is complete at this time on the feed clock. */
    void advance(long clock, Consumer<Forecast> results, RefitMetrics refits) {
        for (Row row = alignment.release(clock); row != null; row = alignment.release(clock)) {
            forecaster.add(row.start(), row.closes());
            if (forecaster.isRefitDue()) {
                refits.measure(forecaster::refit);
            }
            Instant madeAt = Micros.toInstant(rule.endOf(row.start()));
            for (int member = 0; member < members.size(); member++) {
                Outlook outlook = forecaster.forecast(member);
                if (outlook != null) {
                    results.accept(ResultRecords.of(outlook, members.get(member), madeAt, Model.VARMA, members));
                }
            }
        }
    }
}
