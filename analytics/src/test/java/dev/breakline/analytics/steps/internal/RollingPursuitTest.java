package dev.breakline.analytics.steps.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RollingPursuitTest {
    @ParameterizedTest
    @CsvSource({"0, 1", "0.3, 1", "-2, 1", "5, 0", "0, 1e-200", "0, 1e200"})
    void agreesWithAScanOfAllIntervals(double mean, double scale) {
        double[] values =
                new Random(1).doubles(600).map(u -> mean + scale * (4 * u - 2)).toArray();
        RollingPursuit pursuit = new RollingPursuit(Integer.MAX_VALUE, Integer.MAX_VALUE);
        for (int end = 0; end < values.length; end++) {
            pursuit.add(values[end]);
            RollingPursuit.Match scanned = scan(values, end);
            assertThat(pursuit.best().length()).isEqualTo(scanned.length());
            assertThat(pursuit.best().sum()).isCloseTo(scanned.sum(), withinPercentage(1e-8));
        }
    }

    @Test
    void zerosMatchNothing() {
        RollingPursuit pursuit = new RollingPursuit(Integer.MAX_VALUE, Integer.MAX_VALUE);
        pursuit.add(0);
        assertThat(pursuit.best()).isEqualTo(new RollingPursuit.Match(0, 0));
    }

    @Test
    void staysWithinItsBoundsWhenEveryValueIsACorner() {
        RollingPursuit fewCorners = new RollingPursuit(8, 1000);
        RollingPursuit shortAtoms = new RollingPursuit(1000, 5);
        for (int value = 1; value <= 500; value++) {
            fewCorners.add(value);
            shortAtoms.add(value);
        }
        assertThat(fewCorners.best().length()).isEqualTo(8);
        assertThat(shortAtoms.best().length()).isEqualTo(5);
    }

    @Test
    void goesOnAlikeAfterARestore() {
        Random random = new Random(2);
        RollingPursuit original = new RollingPursuit(6, 50);
        RollingPursuit restored = new RollingPursuit(6, 50);
        SnapshotWriter out = new SnapshotWriter();
        for (int i = 0; i < 2000; i++) {
            double value = random.nextGaussian() + 0.2;
            original.add(value);
            restored.add(value);
            assertThat(restored.best()).isEqualTo(original.best());
            restored.save(out);
            restored = new RollingPursuit(6, 50);
            restored.load(new SnapshotReader(out.finish()));
        }
    }

    private static RollingPursuit.Match scan(double[] values, int end) {
        RollingPursuit.Match best = new RollingPursuit.Match(0, 0);
        double sum = 0;
        for (int start = end; start >= 0; start--) {
            sum += values[start];
            RollingPursuit.Match match = new RollingPursuit.Match(end - start + 1, sum);
            best = match.strength() > best.strength() ? match : best;
        }
        return best;
    }
}
