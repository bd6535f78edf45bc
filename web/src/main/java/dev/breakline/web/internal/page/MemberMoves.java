package dev.breakline.web.internal.page;

import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.MemberMove;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of a market's heat map: its members' moves, bar by bar, oldest first. */
public final class MemberMoves {
    private static final double MILLION = 1e6;

    private final Deque<Column> columns = new ArrayDeque<>();
    private int barsEach = 1;
    private int cells;

    /**
     * One bar's moves, in millionths, or each member's largest over several bars.
     *
     * @param time the first bar's start, in milliseconds since the epoch
     */
    public record Column(long time, int bars, List<String> symbols, int[] change, int[] own) {
        private static Column of(long time, int bars, List<MemberMove> moves) {
            return new Column(
                    time,
                    bars,
                    // A member's name comes with every bar.
                    moves.stream().map(move -> move.getSymbol().intern()).toList(),
                    millionths(moves, MemberMove::getChange),
                    millionths(moves, MemberMove::getOwn));
        }

        // No larger than the larger of the two, so that merging always makes room.
        private Column followedBy(Column next) {
            Map<String, MemberMove> largest = new TreeMap<>();
            Stream.concat(moves(), next.moves()).forEach(move -> largest.merge(move.getSymbol(), move, Column::larger));
            List<MemberMove> kept = largest.values().stream()
                    .sorted(Comparator.comparingDouble(move -> -Math.abs(move.getOwn())))
                    .limit(Math.max(symbols.size(), next.symbols.size()))
                    .sorted(Comparator.comparing(MemberMove::getSymbol))
                    .toList();
            return of(time, bars + next.bars, kept);
        }

        private Stream<MemberMove> moves() {
            return IntStream.range(0, symbols.size())
                    .mapToObj(i -> new MemberMove(symbols.get(i), change[i] / MILLION, own[i] / MILLION));
        }

        private static MemberMove larger(MemberMove one, MemberMove other) {
            return new MemberMove(
                    one.getSymbol(), larger(one.getChange(), other.getChange()), larger(one.getOwn(), other.getOwn()));
        }

        private static double larger(double one, double other) {
            return Math.abs(other) > Math.abs(one) ? other : one;
        }

        private static int[] millionths(List<MemberMove> moves, ToDoubleFunction<MemberMove> share) {
            return moves.stream()
                    .mapToInt(move -> (int) Math.rint(MILLION * share.applyAsDouble(move)))
                    .toArray();
        }
    }

    /** A bar that comes again, as after a job's restart, replaces itself and those after it. */
    public void add(MarketBar bar) {
        long time = bar.getTime().toEpochMilli();
        while (!columns.isEmpty() && columns.getLast().time >= time) {
            cells -= weight(columns.removeLast());
        }
        append(Column.of(time, 1, bar.getMoves()));
    }

    public int cells() {
        return cells;
    }

    public boolean isMerged() {
        return barsEach > 1;
    }

    /** Forgets the oldest bars, but never the last. */
    public void keepLast(int mostCells) {
        while (cells > mostCells && columns.size() > 1) {
            cells -= weight(columns.removeFirst());
        }
    }

    /** Merges neighbours, now and from now on, until they fit or are one. */
    public void mergeTo(int mostCells) {
        while (cells > mostCells && columns.size() > 1) {
            List<Column> narrower = List.copyOf(columns);
            columns.clear();
            cells = 0;
            barsEach *= 2;
            narrower.forEach(this::append);
        }
    }

    /** The columns at and after a time. */
    public List<Column> from(long millis) {
        return columns.stream().filter(column -> column.time >= millis).toList();
    }

    private void append(Column column) {
        Column last = column;
        if (!columns.isEmpty() && columns.getLast().bars + column.bars <= barsEach) {
            cells -= weight(columns.getLast());
            last = columns.removeLast().followedBy(column);
        }
        columns.addLast(last);
        cells += weight(last);
    }

    // An empty column takes room too.
    private static int weight(Column column) {
        return 1 + column.symbols.size();
    }
}
