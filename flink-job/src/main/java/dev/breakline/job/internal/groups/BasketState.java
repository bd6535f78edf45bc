package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.bars.MemberEvent.Fed;
import dev.breakline.job.internal.bars.MemberEvent.Opened;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.config.Basket.Purpose;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.groups.RowModel.Outlet;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Move;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A basket's waiting bars, and the model that takes them a row at a time. */
final class BasketState implements KeyState {
    private static final int VERSION = 3;

    private final Basket basket;
    private final BarRule rule;
    private final Alignment alignment;
    private final RowModel model;

    BasketState(Basket basket, JobSettings job) {
        this(basket, job, null, VERSION);
    }

    private BasketState(Basket basket, JobSettings job, @Nullable SnapshotReader saved, int version) {
        this.basket = basket;
        rule = job.barsOf(basket);
        alignment = new Alignment(basket);
        if (saved != null && version == 1) {
            alignment.restoreFirstLayout(saved, rule);
        } else if (saved != null) {
            alignment.restore(saved);
        }
        model = switch (basket.purpose()) {
            case GROUP -> new JointForecast(basket, job, saved);
            case MARKET -> new MarketSeries(basket, job, saved, version >= 3);
            case SPREAD, RATIO -> new PairSeries(basket, job, saved);
        };
    }

    /** A basket that was removed from the settings gets no more bars, and its state expires in time. */
    static BasketState restore(String name, JobSettings job, SnapshotReader in) {
        int version = in.readVersion("group", VERSION);
        int size = in.readInt();
        List<String> members = Stream.generate(in::readString).limit(size).toList();
        Basket saved = version == 1
                ? new Basket(Purpose.GROUP, name, members, 1)
                : new Basket(Purpose.valueOf(in.readString()), name, members, in.readDouble());
        Basket basket = Objects.requireNonNullElse(job.baskets().named(name), saved);
        if (!basket.equals(saved) && !(basket.isMarket() && saved.isMarket())) {
            throw new UsageException("the saved state of %s has the members %s%s; give another %s another name"
                    .formatted(
                            saved,
                            members,
                            saved.weight() == basket.weight() ? "" : " and the weight " + saved.weight(),
                            basket.purpose()));
        }
        return new BasketState(basket, job, in, version);
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeInt(basket.members().size());
        basket.members().forEach(out::writeString);
        out.writeString(basket.purpose().name());
        out.writeDouble(basket.weight());
        alignment.save(out);
        model.save(out);
    }

    @Override
    public BarRule rule() {
        return rule;
    }

    @Override
    public long deadline() {
        return alignment.deadline();
    }

    void add(Opened bar) {
        alignment.opened(bar.symbol(), bar.start());
    }

    void add(Fed member, long clock) {
        alignment.hear(member, clock);
    }

    void add(Move move) {
        model.hold(move);
    }

    /** Returns whether the bar came in time for its row. */
    boolean add(Priced bar, long clock, Outlet out) {
        boolean inTime = alignment.closed(bar, clock);
        if (!inTime) {
            model.addLate(bar, out);
        }
        return inTime;
    }

    /** Gives the model every row that is complete at this time on the feed clock. */
    void advance(long clock, Outlet out) {
        for (CrossSection row = alignment.release(clock); row != null; row = alignment.release(clock)) {
            model.add(row, out);
        }
    }
}
