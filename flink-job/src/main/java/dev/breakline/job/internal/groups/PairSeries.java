package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.bars.TickCheck;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A spread or a ratio. It has a bar only where both legs have, so a stale leg moves nothing. */
final class PairSeries implements RowModel {
    private final Basket pair;
    private final MadeSeries series;

    PairSeries(Basket pair, JobSettings job, @Nullable SnapshotReader saved) {
        this.pair = pair;
        series = new MadeSeries(pair.name(), job, saved);
    }

    @Override
    public void save(SnapshotWriter out) {
        series.save(out);
    }

    @Override
    public void add(CrossSection row, Outlet out) {
        Priced first = row.of(pair.members().get(0));
        Priced second = row.of(pair.members().get(1));
        if (first == null || second == null) {
            return;
        }
        double close = pair.purpose() == Basket.Purpose.RATIO
                ? first.adjusted() / second.adjusted()
                : first.adjusted() - pair.weight() * second.adjusted();
        if (Math.abs(close) <= TickCheck.LARGEST) {
            series.add(row, close, out::result, out);
        } else {
            out.result(reject(first, second));
        }
    }

    private Reject reject(Priced first, Priced second) {
        return new Reject(
                RejectReason.BAD_PRICE,
                second.close() == 0 ? pair + " would divide by zero" : pair + " is not within ±1e100",
                pair.name(),
                pair.option(),
                null,
                null,
                null,
                "%s %s and %s %s at %s"
                        .formatted(
                                first.symbol(),
                                first.close(),
                                second.symbol(),
                                second.close(),
                                Micros.toInstant(first.start())),
                Instant.now());
    }
}
