package dev.breakline.analytics.internal.market;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The common move of a market's members, as an index, and what is left of each member's move. Members come and go. No
 * result depends on the order in which a bar's members are given.
 */
public final class MarketIndex {
    private static final int VERSION = 1;
    private static final double BASE = 100;
    private static final long NEVER = Long.MIN_VALUE;

    /** Keeps the index within the range of prices, ±1e100. */
    private static final double FURTHEST_LEVEL = 200;

    /** With fewer members than this, a trimmed mean cannot leave out an outlier. */
    private static final int QUORUM = 3;

    /**
     * One bar of the market.
     *
     * @param priced false if too few members had the bar to give the index a close
     * @param move the index's move, as the logarithm of a ratio
     * @param moves those of the members, in the order given
     */
    public record IndexMove(boolean priced, double move, Breadth breadth, List<OwnMove> moves) {}

    private final long expiry;
    private final Map<String, Exposure> members = new HashMap<>();
    private Dispersion dispersion = new Dispersion();
    private double level;
    private long lastTime = NEVER;
    private long nextSweep = NEVER;

    /** A member that has no bar for {@code expiry} microseconds is forgotten, and so is a whole market. */
    public MarketIndex(long expiry) {
        this.expiry = expiry;
    }

    public MarketIndex(long expiry, SnapshotReader in) {
        this(expiry);
        in.readVersion("market", VERSION);
        level = in.readDouble();
        lastTime = in.readLong();
        nextSweep = in.readLong();
        var fields = new SnapshotFields(in);
        dispersion.persist(fields);
        for (int left = in.readInt(); left > 0; left--) {
            members.computeIfAbsent(in.readString(), symbol -> new Exposure()).persist(fields);
        }
    }

    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeDouble(level);
        out.writeLong(lastTime);
        out.writeLong(nextSweep);
        var fields = new SnapshotFields(out);
        dispersion.persist(fields);
        out.writeInt(members.size());
        members.forEach((symbol, member) -> {
            out.writeString(symbol);
            member.persist(fields);
        });
    }

    public double close() {
        return BASE * Math.exp(level);
    }

    /** Takes the closes of the next bar, one for each of these symbols. */
    public IndexMove add(long time, List<String> symbols, double[] closes) {
        boolean first = lastTime == NEVER || time - lastTime > expiry;
        if (first) {
            members.clear();
            dispersion = new Dispersion();
            level = 0;
        }
        lastTime = time;
        sweep(time);
        List<Exposure> present = new ArrayList<>(closes.length);
        double[] votes = new double[closes.length];
        Breadth breadth = Breadth.NONE;
        for (int i = 0; i < closes.length; i++) {
            Exposure member = member(symbols.get(i), time);
            present.add(member);
            if (member.hasPast()) {
                double move = member.moveTo(closes[i]);
                // What the index did while the member was away is no part of this bar.
                votes[breadth.members()] = member.isStale(closes[i]) ? 0 : move - member.marketMoveTo(level);
                breadth = breadth.with(move);
            }
        }
        double before = level;
        level = Robust.clip(level + middle(votes, breadth.members()), FURTHEST_LEVEL);
        return new IndexMove(first || breadth.members() > 1, level - before, breadth, takeApart(time, present, closes));
    }

    /** Takes a close that came too late for its bar. All of its move is then its own. */
    public OwnMove addAlone(long time, String symbol, double close) {
        Exposure member = member(symbol, time);
        OwnMove move = member.hasPast() ? new OwnMove(0, 0, member.moveTo(close), 1) : OwnMove.NONE;
        member.moveOn(time, close, level);
        return move;
    }

    private Exposure member(String symbol, long time) {
        Exposure member = members.get(symbol);
        if (member == null || time - expiry > member.time()) {
            member = new Exposure();
            members.put(symbol, member);
        }
        return member;
    }

    private void sweep(long time) {
        if (time >= nextSweep) {
            members.values().removeIf(member -> time - member.time() > expiry);
            nextSweep = time + expiry;
        }
    }

    /**
     * Returns the mean of the middle half. Too few moves are padded with zeros: two members that rise 1% and 3% move
     * the index by 1%.
     */
    private static double middle(double[] votes, int count) {
        double[] sorted = Arrays.copyOf(Arrays.copyOf(votes, count), Math.max(count, QUORUM));
        Arrays.sort(sorted);
        int cut = Math.max(1, sorted.length / 4);
        return Robust.mean(Arrays.copyOfRange(sorted, cut, sorted.length - cut));
    }

    private List<OwnMove> takeApart(long time, List<Exposure> present, double[] closes) {
        double[] sizes = new double[closes.length];
        double[] surprises = new double[closes.length];
        int sized = 0;
        int scaled = 0;
        for (int i = 0; i < closes.length; i++) {
            Exposure member = present.get(i);
            if (member.hasPast()) {
                double size = Math.abs(member.ownMove(closes[i], level));
                sizes[sized++] = size;
                if (member.scale() > 0) {
                    surprises[scaled++] = size / member.scale();
                }
            }
        }
        double typical = lowerMedian(sizes, sized);
        double wildness = dispersion.add(lowerMedian(surprises, scaled), scaled);
        List<OwnMove> moves = new ArrayList<>(closes.length);
        for (int i = 0; i < closes.length; i++) {
            Exposure member = present.get(i);
            if (member.hasPast()) {
                double market = member.isStale(closes[i]) ? 0 : member.marketMoveTo(level);
                moves.add(new OwnMove(market, member.beta(), member.ownMove(closes[i], level), wildness));
                member.learn(closes[i], level, typical);
            } else {
                moves.add(OwnMove.NONE);
            }
            member.moveOn(time, closes[i], level);
        }
        return moves;
    }

    private static double lowerMedian(double[] values, int count) {
        Arrays.sort(values, 0, count);
        return count < 2 ? 0 : values[(count - 1) / 2];
    }
}
