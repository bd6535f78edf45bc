package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import org.jspecify.annotations.Nullable;

/** Tells from the bars around a suspect whether it is a jump, a spike or only one of many wild bars. */
final class ShockJudge {
    private static final int BARS_TO_COME_BACK = 2;
    /** A move has come back when less than this share of it is left. */
    private static final double LEFT_OF_A_SPIKE = 0.35;
    /** A jump goes on with a step of this many noise scales. */
    private static final double LEAST_STEP = 2.5;

    private static final int NEIGHBOURS = 4;
    private static final int BARS_TO_CALM_DOWN = 7;
    // Sizes of the neighbours, in noise scales: above the first they raise doubt, above the second settle it.
    private static final double RESTLESS = 1.25;
    private static final double WILD = 1.7;
    /** A shock more than this many times the size of its first neighbours is in no doubt. */
    private static final double DOUBTFUL_UP_TO = 7;
    /** A shock this many times the size of all that follow it stands out from them. */
    private static final double STANDS_OUT = 4.5;

    private final Series series;
    private final RecentBars bars;
    private final ShockRarity rarity;

    ShockJudge(Series series, ShockRarity rarity) {
        this.series = series;
        this.bars = series.bars;
        this.rarity = rarity;
    }

    /** Returns the jump or the spike, or null while it takes more bars to tell. */
    @Nullable
    Finding classify(Suspect suspect) {
        long deadline = Math.max(suspect.last(), suspect.onset().bar() + BARS_TO_COME_BACK);
        double before = bars.close(suspect.onset().bar() - 1);
        double move = bars.close(suspect.last()) - before;
        double sign = Math.signum(move);
        long extreme = suspect.last();
        for (long bar = suspect.last() + 1; bar <= deadline; bar++) {
            if (bar > bars.newest()) {
                return null;
            }
            if (sign * (bars.close(bar) - before) < LEFT_OF_A_SPIKE * Math.abs(move)) {
                return finding(BreakKind.SPIKE, suspect, bar - 1, extreme);
            }
            extreme = sign * (bars.close(bar) - bars.close(extreme)) > 0 ? bar : extreme;
        }
        long last = suspect.last();
        while (last < deadline && goesOn(suspect, last, deadline, sign)) {
            last++;
        }
        return finding(BreakKind.JUMP, suspect, last, last);
    }

    /** A jump goes on while the next bar adds a good part to it that is not given back. */
    private boolean goesOn(Suspect suspect, long last, long deadline, double sign) {
        double soFar = sign * (bars.close(last) - bars.close(suspect.onset().bar() - 1));
        double step = sign * bars.change(last + 1);
        double kept = sign * (bars.close(deadline) - bars.close(last));
        // Nothing has confirmed the last bar, so a step there that dwarfs the jump is a suspect of its own.
        boolean dwarfs = last + 1 == deadline && step > 2 * soFar;
        return step > Math.max(soFar / 4, LEAST_STEP * suspect.scale()) && kept > step / 2 && !dwarfs;
    }

    private Finding finding(BreakKind kind, Suspect suspect, long last, long extreme) {
        long first = suspect.onset().bar();
        double before = bars.close(first - 1);
        double after = bars.close(extreme);
        double growth = Math.abs((after - before) / (bars.close(suspect.last()) - before))
                * Math.sqrt((suspect.last() - first + 1.0) / (extreme - first + 1.0));
        double score =
                growth > 1 ? Math.max(suspect.score(), rarity.score(suspect.strength() * growth)) : suspect.score();
        return new Finding(kind, suspect.onset(), last, before, after, score, false);
    }

    /** Returns whether the shock may be one of many wild bars, and it is worth waiting a few more to see. */
    boolean tooSoonToTell(Suspect suspect, Finding shock) {
        long first = shock.onset().bar();
        double greatest = Math.max(suspect.strength(), Math.abs(bars.change(bars.newest())) / suspect.scale());
        // A great shock is in no doubt, and must not wait behind one that is.
        if (bars.newest() >= first + BARS_TO_CALM_DOWN || greatest > STANDS_OUT * NoiseScale.ERROR_LIMIT) {
            return false;
        }
        double restless = Math.max(RESTLESS, suspect.strength() / DOUBTFUL_UP_TO);
        return bars.newest() <= firstAfter(shock)
                || wildness(suspect, first - NEIGHBOURS, first - 1) > restless
                || wildness(suspect, firstAfter(shock), bars.newest()) > restless;
    }

    /** Returns whether the bars after a shock are so wild that it does not stand out from them. */
    boolean amongWildBars(Suspect suspect, Finding shock) {
        double wildness = wildness(suspect, firstAfter(shock), bars.newest());
        return wildness > WILD && suspect.strength() < STANDS_OUT * wildness;
    }

    private static long firstAfter(Finding shock) {
        return shock.last() + (shock.kind() == BreakKind.SPIKE ? 2 : 1);
    }

    private double wildness(Suspect suspect, long first, long last) {
        double scale = Math.max(series.noise.usual() * series.whitener.changePerError(), series.floor(suspect.last()));
        double squares = 0;
        for (long bar = first; bar <= last; bar++) {
            // One wild neighbour may be a shock of its own.
            double size = Robust.clip(bars.change(bar) / (scale * bars.factor(bar)), NoiseScale.ERROR_LIMIT);
            squares += size * size;
        }
        return Math.sqrt(squares / Math.max(2, last - first + 1));
    }
}
