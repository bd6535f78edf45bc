package dev.breakline.job.internal.groups;

import dev.breakline.analytics.forecast.ForecastSettings;
import dev.breakline.analytics.forecast.GroupForecaster;
import dev.breakline.analytics.forecast.Outlook;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.Model;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.job.internal.models.ResultRecords;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Forecasts a group's members together, on its first member's schedule. */
final class JointForecast implements RowModel {
    private final List<String> members;
    private final GroupForecaster forecaster;

    JointForecast(Basket group, JobSettings job, @Nullable SnapshotReader saved) {
        members = group.members();
        SymbolSettings first = job.of(members.get(0));
        ForecastSettings schedule = first.schedule(group.name());
        long width = first.bars().width();
        forecaster = saved == null
                ? new GroupForecaster(members.size(), schedule, width)
                : GroupForecaster.restore(members.size(), schedule, width, saved.readBytes());
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeBytes(forecaster.save());
    }

    @Override
    public void add(CrossSection row, Outlet out) {
        double[] closes = new double[members.size()];
        Arrays.fill(closes, Double.NaN);
        row.bars().forEach(bar -> closes[members.indexOf(bar.symbol())] = bar.adjusted());
        forecaster.add(row.start(), closes);
        if (forecaster.isRefitDue()) {
            out.refit(forecaster::refit);
        }
        Instant madeAt = Micros.toInstant(row.end());
        for (Priced bar : row.bars()) {
            Outlook outlook = forecaster.forecast(members.indexOf(bar.symbol()));
            if (outlook != null) {
                out.result(ResultRecords.of(outlook, bar.symbol(), madeAt, Model.VARMA, members, bar.shares()));
            }
        }
    }
}
