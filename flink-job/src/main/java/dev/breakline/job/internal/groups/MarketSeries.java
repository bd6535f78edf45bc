package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.market.Breadth;
import dev.breakline.analytics.internal.market.MarketIndex;
import dev.breakline.analytics.internal.market.MarketIndex.IndexMove;
import dev.breakline.analytics.internal.market.OwnMove;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.MemberEvent.Decomposed;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.groups.IndexHistory.Stretch;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.MemberMove;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveDirection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A market's index with its models. It gives each member's bar back with the member's own move. */
final class MarketSeries implements RowModel {
    /** As many as a heat map can show, and few enough for a Kafka message. */
    private static final int MOST_LISTED = 200;

    private final String name;
    private final MarketIndex index;
    private final IndexHistory history = new IndexHistory();
    private final HeldMoves held = new HeldMoves();
    private final MadeSeries series;

    MarketSeries(Basket market, JobSettings job, @Nullable SnapshotReader saved, boolean savedWithMoves) {
        name = market.name();
        long expiry = job.expiry(job.of(name).bars());
        index = saved == null ? new MarketIndex(expiry) : new MarketIndex(expiry, saved);
        if (saved != null && savedWithMoves) {
            history.restore(saved);
            held.restore(saved);
        } else if (saved != null) {
            history.restoreBars(saved);
        }
        series = new MadeSeries(name, job, saved);
    }

    @Override
    public void save(SnapshotWriter out) {
        index.save(out);
        history.save(out);
        held.save(out);
        series.save(out);
    }

    @Override
    public void add(CrossSection row, Outlet out) {
        List<Priced> bars = row.bars();
        IndexMove step = index.add(
                row.start(),
                bars.stream().map(Priced::symbol).toList(),
                bars.stream().mapToDouble(Priced::adjusted).toArray());
        List<SpecificRecord> findings = new ArrayList<>();
        if (step.priced()) {
            history.add(row.start(), step.move(), step.breadth());
            out.result(describe(row, step));
            series.add(row, index.close(), findings::add, out);
        }
        List<Break> breaks = new ArrayList<>();
        for (SpecificRecord result : findings) {
            if (result instanceof Break found) {
                breaks.add(found);
                out.result(attribute(found));
            } else if (result instanceof Move move) {
                out.result(attribute(move, history.since(Micros.of(move.getTime())), null));
            }
            out.result(result);
        }
        for (int i = 0; i < bars.size(); i++) {
            OwnMove own = step.moves().get(i);
            held.release(bars.get(i), move -> {
                out.result(attribute(move, history.since(Micros.of(move.getTime())), own.beta()));
                out.result(move);
            });
            out.toMember(new Decomposed(bars.get(i), own, breaks, series.isUndecided()));
        }
    }

    @Override
    public void addLate(Priced bar, Outlet out) {
        // The member's bar is late, so the index has no change for the same period as its move.
        held.release(bar, move -> {
            out.result(attribute(move, null, null));
            out.result(move);
        });
        out.toMember(new Decomposed(bar, index.addAlone(bar.start(), bar.symbol(), bar.adjusted()), List.of(), false));
    }

    @Override
    public void hold(Move move) {
        held.add(move);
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

    /** Rounded to eight decimals, which halves the length of the record's JSON. */
    private static double share(double logarithm) {
        return Math.round(Math.expm1(logarithm) * 1e8) / 1e8;
    }

    private Attribution attribute(Break found) {
        boolean abrupt = found.getKind() == Kind.JUMP || found.getKind() == Kind.SPIKE;
        Stretch bars = abrupt ? history.since(Micros.of(found.getTime())) : null;
        Breadth breadth = bars == null ? Breadth.NONE : bars.sharpest(found.getDirection() == Direction.UP);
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

    /** {@code bars} are the index's during the move, if they are known. The index's own move has no beta. */
    private Attribution attribute(Move move, @Nullable Stretch bars, @Nullable Double beta) {
        Breadth breadth = bars == null ? Breadth.NONE : bars.ifSudden(move.getDirection() == MoveDirection.UP);
        Double change = bars == null ? null : bars.change();
        return new Attribution(
                move.getUpdate() == 0 ? move.getId() : move.getId() + "." + move.getUpdate(),
                move.getSymbol(),
                name,
                move.getDetectedAt(),
                move.getBefore(),
                move.getSymbol().equals(name) ? Double.valueOf(move.getPrice() / move.getBefore() - 1) : change,
                beta,
                breadth.members(),
                breadth.rose(),
                breadth.fell());
    }
}
