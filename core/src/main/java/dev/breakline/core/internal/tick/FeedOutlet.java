package dev.breakline.core.internal.tick;

import dev.breakline.schemas.Tick;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where a live feed's ticks go, and where it finds its place again. Several threads use it. */
public interface FeedOutlet {
    /** The last status of every symbol ever fed; for the given symbols, with the place of the last tick that was kept. */
    Map<String, FeedStatus> recall(Set<String> symbols) throws InterruptedException;

    /** The tick and the place must be kept together, and in the order sent. */
    void send(Tick tick, FeedPlace place);

    /** Returns once the ticks sent so far have been kept, and after them the statuses. */
    void report(List<FeedStatus> statuses);
}
