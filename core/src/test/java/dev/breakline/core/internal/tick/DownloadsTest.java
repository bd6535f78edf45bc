package dev.breakline.core.internal.tick;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.tick.Downloads.Period;
import org.junit.jupiter.api.Test;

class DownloadsTest {
    @Test
    void aDownloadThatIsTriedAgainIsOnePeriod() {
        assertThat(Downloads.NONE.and(10, 20).and(15, 25).periods()).containsExactly(new Period(10, 25));
    }

    @Test
    void ofManyPeriodsTheOldestAreJoinedSoThatNoneBecomesNews() {
        Downloads history = Downloads.NONE;
        for (int after = 0; after < 120; after += 10) {
            history = history.and(after, after + 5);
        }

        assertThat(history.periods()).hasSize(10).startsWith(new Period(0, 25), new Period(30, 35));
    }
}
