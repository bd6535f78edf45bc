package dev.breakline.job.internal.groups;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.analytics.internal.market.Breadth;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.job.internal.groups.IndexHistory.Stretch;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class IndexHistoryTest {
    private static final int BARS = 50_000;
    private static final double STEP = 1e-6;

    @Test
    void aSmallHistoryMissesAStartByNoMoreThanAHundredth() {
        var history = new IndexHistory();
        for (int bar = 0; bar < BARS; bar++) {
            history.add(10L * bar, STEP, new Breadth(bar, 0, 0));
        }
        byte[] saved = SnapshotWriter.bytesOf(history::save);
        var restored = new IndexHistory();
        restored.restore(new SnapshotReader(saved));

        assertThat(saved).hasSizeLessThan(70_000);
        assertThat(restored.since(-1)).isNull();
        for (int bars = 1; bars <= BARS; bars += 1 + bars / 30) {
            Stretch since = Objects.requireNonNull(restored.since(10L * (BARS - bars)));
            assertThat(Math.round(Math.log1p(since.change()) / STEP)).isBetween((long) bars, bars + bars / 100L);
        }
    }

    @Test
    void noOneBarStandsForASlowChange() {
        var history = new IndexHistory();
        for (int bar = 0; bar < 50; bar++) {
            history.add(bar, bar == 45 ? -0.1 : -0.01, new Breadth(bar, 0, bar));
        }

        assertThat(Objects.requireNonNull(history.since(42)).ifSudden(false).fell())
                .isEqualTo(45);
        assertThat(Objects.requireNonNull(history.since(42)).ifSudden(true)).isEqualTo(Breadth.NONE);
        assertThat(Objects.requireNonNull(history.since(0)).ifSudden(false)).isEqualTo(Breadth.NONE);
    }

    @Test
    void theSharpestBarsOutliveMerging() {
        var history = new IndexHistory();
        for (int bar = 0; bar < 5_000; bar++) {
            history.add(bar, bar == 700 ? 0.1 : bar == 701 ? -0.1 : 0, new Breadth(bar, 0, 0));
        }
        Stretch since = Objects.requireNonNull(history.since(600));

        assertThat(since.sharpest(true).members()).isEqualTo(700);
        assertThat(since.sharpest(false).members()).isEqualTo(701);
    }
}
