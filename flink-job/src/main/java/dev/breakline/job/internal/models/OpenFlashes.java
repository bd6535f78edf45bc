package dev.breakline.job.internal.models;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One symbol's flashes that await their verdicts. */
public final class OpenFlashes {
    private final List<OpenFlash> flashes = new ArrayList<>(0);

    public void restore(String symbol, SnapshotReader in) {
        for (int left = in.readInt(); left > 0; left--) {
            flashes.add(new OpenFlash(symbol, in));
        }
    }

    public void save(SnapshotWriter out) {
        out.writeInt(flashes.size());
        flashes.forEach(flash -> flash.save(out));
    }

    public boolean isEmpty() {
        return flashes.isEmpty();
    }

    boolean has(FlashDirection direction) {
        return flashes.stream().anyMatch(open -> open.direction() == direction);
    }

    public void add(Flash raised, long barStart) {
        flashes.add(new OpenFlash(raised, barStart));
    }

    /** Gives the verdicts that follow from a closed bar and its breaks. */
    public void judge(Bar bar, List<Break> breaks, boolean undecided, Consumer<? super Flash> verdicts) {
        for (var open = flashes.iterator(); open.hasNext(); ) {
            Flash verdict = open.next().judge(bar, breaks, undecided);
            if (verdict != null) {
                verdicts.accept(verdict);
                open.remove();
            }
        }
    }

    public void withdraw(long time, Consumer<? super Flash> verdicts) {
        flashes.forEach(flash -> verdicts.accept(flash.withdrawn(Micros.toInstant(time))));
        flashes.clear();
    }
}
