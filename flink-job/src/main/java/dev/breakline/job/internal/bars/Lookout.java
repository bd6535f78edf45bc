package dev.breakline.job.internal.bars;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.Split;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells a feed which ticks the job should have at once: those that open a bar, close one or could raise a flash. No
 * result waits for any other, so those can travel together.
 */
public final class Lookout {
    private final Map<String, Post> posts = new HashMap<>();
    private JobSettings settings;

    public Lookout(JobSettings settings) {
        this.settings = settings;
    }

    public synchronized void adopt(JobSettings latest) {
        if (!latest.equals(settings)) {
            settings = latest;
            posts.replaceAll((symbol, post) -> new Post(latest, symbol, post.wire));
        }
    }

    /** Takes each symbol's ticks in order. Until it has seen as many bars as the detector needs, all are urgent. */
    public synchronized boolean isUrgent(Tick tick) {
        return posts.computeIfAbsent(tick.symbol(), symbol -> new Post(settings, symbol, Tripwire.taut()))
                .isUrgent(tick);
    }

    private static final class Post {
        private final BarRule rule;
        private final List<Split> splits;
        private final Tripwire wire;
        private long newestBar = Long.MIN_VALUE;
        private long oldestOpenBar = Long.MIN_VALUE;

        Post(JobSettings settings, String symbol, Tripwire wire) {
            rule = settings.of(symbol).bars();
            splits = settings.splitsOf(symbol);
            this.wire = wire;
        }

        boolean isUrgent(Tick tick) {
            long stillOpen = rule.startOf(tick.time() - rule.lateness());
            boolean closes = stillOpen > oldestOpenBar;
            oldestOpenBar = stillOpen;
            if (!rule.grid().isOpen(tick.time())) {
                return closes;
            }
            long start = rule.startOf(tick.time());
            boolean opens = start > newestBar;
            if (opens) {
                newestBar = start;
                wire.enter(start, rule.endOf(start), tick, splits);
            }
            wire.pass(tick);
            return closes || opens || wire.isTrippedBy(tick.price());
        }
    }
}
