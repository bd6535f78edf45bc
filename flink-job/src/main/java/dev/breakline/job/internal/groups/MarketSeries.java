package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.market.Breadth;
import dev.breakline.analytics.internal.market.MarketIndex;
import dev.breakline.analytics.internal.market.MarketIndex.IndexMove;
import dev.breakline.analytics.internal.market.OwnMove;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.MemberEvent.Parted;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.MemberMove;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A market's index with its models. It gives each member's bar back with the member's own move. */
final class MarketSeries implements RowModel {
    /** More than an abrupt move and its verdict take. */
    private static final int KEPT_BARS = 12;

    /** As many as a heat map can show, and few enough for a Kafka message. */
    private static final int MOST_LISTED = 200;

    private record Past(long start, double move, Breadth breadth) {}

    private final String name;
    private final MarketIndex index;
    private final Deque<Past> recent = new ArrayDeque<>();
    private final MadeSeries series;

    MarketSeries(Basket market, JobSettings job, @Nullable SnapshotReader saved) {
        name = market.name();
        long expiry = job.expiry(job.of(name).bars());
        index = saved == null ? new MarketIndex(expiry) : new MarketIndex(expiry, saved);
        for (int left = saved == null ? 0 : saved.readInt(); saved != null && left > 0; left--) {
            recent.add(new Past(
                    saved.readLong(),
                    saved.readDouble(),
                    new Breadth(saved.readInt(), saved.readInt(), saved.readInt())));
        }
        series = new MadeSeries(name, job, saved);
    }

    @Override
    public void save(SnapshotWriter out) {
        index.save(out);
        out.writeInt(recent.size());
        for (Past bar : recent) {
            out.writeLong(bar.start);
            out.writeDouble(bar.move);
            out.writeInt(bar.breadth.members());
            out.writeInt(bar.breadth.rose());
            out.writeInt(bar.breadth.fell());
        }
        series.save(out);
    }

    @Override
    public void add(CrossSection row, Outlet out) {
        List<Priced> bars = row.bars();
        IndexMove step = index.add(
                row.start(),
                bars.stream().map(Priced::symbol).toList(),
                bars.stream().mapToDouble(Priced::adjusted).toArray());
        List<Break> breaks = new ArrayList<>();
        if (step.priced()) {
            recent.add(new Past(row.start(), step.move(), step.breadth()));
            if (recent.size() > KEPT_BARS) {
                recent.remove();
            }
            out.result(describe(row, step));
            series.add(row, index.close(), breaks::add, out);
        }
        for (Break found : breaks) {
            out.result(attribute(found));
            out.result(found);
        }
        for (int i = 0; i < bars.size(); i++) {
            out.toMember(new Parted(bars.get(i), step.moves().get(i), breaks, series.isUndecided()));
        }
    }

    @Override
    public void addLate(Priced bar, Outlet out) {
        out.toMember(new Parted(bar, index.addAlone(bar.start(), bar.symbol(), bar.adjusted()), List.of(), false));
    }

    private MarketBar describe(CrossSection row, IndexMove step) {
        double[] sizes =
                step.moves().stream().mapToDouble(move -> Math.abs(move.own())).toArray();
        Arrays.sort(sizes);
        double least = sizes[Math.max(0, sizes.length - MOST_LISTED)];
        List<MemberMove> listed = new ArrayList<>();
        // Members tied at the least size share the places that the larger moves leave.
        long ties =
                MOST_LISTED - Arrays.stream(sizes).filter(size -> size > least).count();
        for (int i = 0; i < sizes.length; i++) {
            OwnMove move = step.moves().get(i);
            double size = Math.abs(move.own());
            if (!move.equals(OwnMove.NONE) && (size > least || (size == least && ties-- > 0))) {
                listed.add(new MemberMove(row.bars().get(i).symbol(), share(move.whole()), share(move.own())));
            }
        }
        Breadth breadth = step.breadth();
        return new MarketBar(
                name,
                Micros.toInstant(row.start()),
                Micros.toInstant(row.end()),
                Math.expm1(step.move()),
                breadth.members(),
                breadth.rose(),
                breadth.fell(),
                listed);
    }

    /** To eight decimals, which halves the text. */
    private static double share(double logarithm) {
        return Math.round(Math.expm1(logarithm) * 1e8) / 1e8;
    }

    private Attribution attribute(Break found) {
        boolean abrupt = found.getKind() == Kind.JUMP || found.getKind() == Kind.SPIKE;
        double sign = found.getDirection() == Direction.UP ? 1 : -1;
        Breadth breadth = recent.stream()
                .filter(bar -> abrupt && bar.start >= Micros.of(found.getTime()))
                .max(Comparator.comparingDouble(bar -> sign * bar.move))
                .map(Past::breadth)
                .orElse(Breadth.NONE);
        return new Attribution(
                found.getId(),
                name,
                name,
                found.getDetectedAt(),
                abrupt ? found.getBefore() : null,
                abrupt ? found.getAfter() / found.getBefore() - 1 : null,
                null,
                breadth.members(),
                breadth.rose(),
                breadth.fell());
    }
}
