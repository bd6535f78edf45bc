package dev.breakline.job.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateCacheTest {
    private static final int CAPACITY = 1_000;

    private final StateCache<String> cache = new StateCache<>(CAPACITY);

    @ParameterizedTest
    @ValueSource(ints = {1_000, 1_001, 1_100, 5_000})
    void symbolsThatTakeTurnsFindAboutAsManyAsItHolds(int symbols) {
        hitsInOneTurn("A", symbols);
        for (int turn = 0; turn < 20; turn++) {
            assertThat(hitsInOneTurn("A", symbols)).isBetween(CAPACITY * 9 / 10, CAPACITY);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 900})
    void itComesToHoldThoseThatAreBusyNow(int symbols) {
        hitsInOneTurn("A", CAPACITY);
        for (int turn = 0; turn < 500; turn++) {
            hitsInOneTurn("B", symbols);
        }
        assertThat(hitsInOneTurn("B", symbols)).isGreaterThanOrEqualTo(symbols * 9 / 10);
    }

    private int hitsInOneTurn(String prefix, int symbols) {
        int hits = 0;
        for (int i = 0; i < symbols; i++) {
            String key = prefix + i;
            if (cache.get(key) != null) {
                hits++;
                continue;
            }
            String leaving = cache.nextToGo();
            if (leaving != null) {
                assertThat(cache.remove(leaving)).isNotNull();
            }
            cache.add(key, key);
        }
        return hits;
    }
}
