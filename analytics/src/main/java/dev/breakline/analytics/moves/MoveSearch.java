package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Looks, at every width, for a move that ends at the newest close and is news. It sees no bad prints. */
final class MoveSearch {
    /** In periods: ten days, or 250 bars. What takes longer is a trend. */
    private static final double WIDEST = 5;

    /** Of the moves with at least this share of the greatest strength, the largest is reported. */
    private static final double NEARLY_AS_STRONG = 0.75;

    private final MoveSettings settings;
    private final TradingTime time;
    private final UsualMove usual = new UsualMove();
    private final Rarity rarity = new Rarity();
    private final Stories stories = new Stories();
    private final Starts lows = new Starts(1);
    private final Starts highs = new Starts(-1);
    private final DayExtremes dayLows = new DayExtremes(1);
    private final DayExtremes dayHighs = new DayExtremes(-1);

    private Measure measure = Measure.DIFFERENCE;
    private boolean wasAlwaysPositive = true;
    private long lastElapsed;

    MoveSearch(MoveSettings settings, TradingTime time) {
        this.settings = settings;
        this.time = time;
    }

    /** Starts at this close, from a bar's standard deviation in price units that was measured on so many bars. */
    void start(Point now, Measure first, double deviation, int bars) {
        measure = first;
        usual.seed(deviation / first.unit(now.close()), bars);
        lastElapsed = time.elapsed();
    }

    /** Changes the measure at the newest close, and keeps what has been learnt. */
    void measureBy(Measure next, Point now) {
        if (next != measure) {
            usual.multiply(measure.unit(now.close()) / next.unit(now.close()));
            measure = next;
            lows.rebuild(now, measure);
            highs.rebuild(now, measure);
        }
    }

    /** Takes the step to the newest close. */
    void add(Point from, Point to) {
        double change = measure.change(from.close(), to.close());
        double period = time.period();
        usual.learn(change, from.widthTo(to), period);
        rarity.pass(from.widthTo(to) / (every() * period));
        int widest = (int) Math.min(WIDEST * period, TradingTime.MOST_WIDTHS);
        lows.add(from, to, change);
        lows.forget(to, widest, measure);
        highs.add(from, to, change);
        highs.forget(to, widest, measure);
        stories.forget(to, widest);
        wasAlwaysPositive &= Math.min(from.close(), to.close()) > 0;
        if (settings.hasPercent()) {
            dayLows.add(from, lastElapsed, time.elapsed());
            dayHighs.add(from, lastElapsed, time.elapsed());
        } else {
            dayLows.clear();
            dayHighs.clear();
        }
        lastElapsed = time.elapsed();
    }

    /** Returns the event, if any, of the bar that starts at this time and took the price in this direction. */
    @Nullable
    MoveEvent find(int sign, Point now, long bar) {
        double least = least();
        Candidate rare = rareMove(sign, now, least);
        Candidate move = rare == null ? percentMove(sign, now, least) : rare;
        if (move == null) {
            return null;
        }
        MoveEvent event = report(move, now, bar);
        if (rare != null) {
            rarity.count(rare.strength());
        }
        return event;
    }

    MoveScale scale(Point now) {
        double inOneBar = least() * UsualMove.growth(1 / time.period());
        double floor = floor(now);
        double byPercent = settings.hasPercent() && hasPercentages() && now.close() > 0
                ? measure == Measure.RATIO ? Math.log1p(settings.share()) : settings.share() * now.close()
                : Double.POSITIVE_INFINITY;
        return new MoveScale(
                measure == Measure.RATIO,
                usual.overPeriod(time.period()) / Math.sqrt(time.periodDays()),
                Math.min(Math.max(inOneBar, floor), byPercent),
                Math.max(inOneBar * rarity.strengthOf(Rarity.WARNING), floor),
                Math.max(inOneBar * rarity.strengthOf(Rarity.CRITICAL), floor),
                settings.everyDays(time.periodDays()));
    }

    /** Returns the size that is rare enough for a move whose {@linkplain UsualMove#growth growth} is 1. */
    private double least() {
        double period = time.period();
        return rarity.least(every(), UsualMove.chances(period)) * usual.overPeriod(period) * usual.caution(period);
    }

    /** Returns the size below which a move is no news, however rare. */
    private double floor(Point now) {
        return Math.max(usual.fewTicks(), stories.wake(now, every() * time.period(), measure));
    }

    private boolean hasPercentages() {
        return wasAlwaysPositive || measure == Measure.RATIO;
    }

    private @Nullable Candidate rareMove(int sign, Point now, double least) {
        List<Candidate> news = new ArrayList<>();
        double strongest = 0;
        for (Point start : (sign > 0 ? lows : highs).corners()) {
            Candidate move = candidate(sign, start, now, least);
            if (move.strength() >= 1 && move.size() >= floor(now) && stories.isNews(move, now, measure)) {
                news.add(move);
                strongest = Math.max(strongest, move.strength());
            }
        }
        // The oldest start gives the largest move. It contains the strongest, and so is graded as that is.
        for (Candidate move : news) {
            if (move.strength() >= NEARLY_AS_STRONG * strongest) {
                return new Candidate(sign, move.start(), move.size(), strongest);
            }
        }
        return null;
    }

    private @Nullable Candidate percentMove(int sign, Point now, double least) {
        DayExtremes starts = sign > 0 ? dayLows : dayHighs;
        for (int i = 0; hasPercentages() && i < starts.size(); i++) {
            if (!settings.reachesPercent(sign, starts.get(i).close(), now.close())) {
                break;
            }
            Candidate move = candidate(sign, starts.get(i), now, least);
            if (!stories.gavePercent(move, settings) || stories.isNews(move, now, measure)) {
                return move;
            }
        }
        return null;
    }

    private Candidate candidate(int sign, Point start, Point now, double least) {
        double size = sign * measure.change(start.close(), now.close());
        return new Candidate(sign, start, size, size / (least * UsualMove.growth(start.widthTo(now) / time.period())));
    }

    private MoveEvent report(Candidate move, Point now, long bar) {
        Stories.Story story = stories.add(move, now, bar, measure);
        Point start = move.start();
        // Nothing comes more often than once a bar.
        double rarer = Math.max(rarity.of(move.strength(), every()), Math.min(1, 1 / (every() * time.period())));
        double volumeRatio = (now.volume() - start.volume()) / (now.usualVolume() - start.usualVolume());
        return new MoveEvent(
                story.firstReported(),
                story.update(),
                start.time(),
                now.bars() - start.bars(),
                start.close(),
                now.close(),
                measure == Measure.RATIO,
                rarer * settings.everyDays(time.periodDays()),
                rarer,
                volumeRatio > 0 && Double.isFinite(volumeRatio)
                        ? OptionalDouble.of(volumeRatio)
                        : OptionalDouble.empty());
    }

    /** Returns the time between events that the settings ask for, in periods. */
    private double every() {
        return settings.everyDays(time.periodDays()) / time.periodDays();
    }

    void persist(SnapshotFields fields) {
        measure = fields.of(measure == Measure.RATIO) ? Measure.RATIO : Measure.DIFFERENCE;
        wasAlwaysPositive = fields.of(wasAlwaysPositive);
        lastElapsed = fields.of(lastElapsed);
        usual.persist(fields);
        rarity.persist(fields);
        stories.persist(fields);
        lows.persist(fields);
        highs.persist(fields);
        dayLows.persist(fields);
        dayHighs.persist(fields);
    }
}
