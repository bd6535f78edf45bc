package dev.breakline.core.internal.tick;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.tick.Downloads.Period;
import org.junit.jupiter.api.Test;

class DownloadsTest {
    @Test
    void aDownloadThatIsTriedAgainIsOnePeriod() {
        assertThat(Downloads.NONE.and(missed(10, 20)).and(missed(15, 25)).periods())
                .containsExactly(missed(10, 25));
    }

    @Test
    void anAbsenceRightAfterTheFirstHistoryIsNotPartOfIt() {
        var first = new Period(0, 20, false);

        assertThat(Downloads.NONE.and(first).and(missed(15, 90)).periods()).containsExactly(first, missed(20, 90));
    }

    @Test
    void ofManyPeriodsOldOnesAreJoinedButNeverWithTheFirstHistory() {
        var first = new Period(0, 5, false);
        Downloads history = Downloads.NONE.and(first);
        for (int after = 10; after < 120; after += 10) {
            history = history.and(missed(after, after + 5));
        }

        assertThat(history.periods()).hasSize(10).startsWith(first, missed(10, 35), missed(40, 45));
    }

    private static Period missed(long after, long until) {
        return new Period(after, until, true);
    }
}
