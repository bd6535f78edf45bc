package dev.breakline.analytics.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartsTest {
    private static final double PERIOD = 100;

    @ParameterizedTest
    @ValueSource(ints = {1, -1, 2, -2, 3, -3})
    void theStrongestCornerIsTheStrongestOfEveryWidth(int seed) {
        int sign = Integer.signum(seed);
        var starts = new Starts(sign);
        List<Point> path = path(seed);
        for (int bar = 1; bar < path.size(); bar++) {
            Point now = path.get(bar);
            starts.add(path.get(bar - 1), now, now.close() - path.get(bar - 1).close());
            if (bar % 100 == 0) {
                starts.rebuild(now, Measure.DIFFERENCE);
            }
            assertThat(strongest(sign, starts.corners(), now))
                    .isCloseTo(strongest(sign, path.subList(0, bar), now), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1, 2, -2})
    void aDaysExtremeIsOfNoLessThanADayAndNoMoreThanTwoHoursLonger(int seed) {
        int sign = Integer.signum(seed);
        long barMicros = TradingTime.DAY / 96;
        var extremes = new DayExtremes(sign);
        List<Point> path = path(seed);
        for (int bar = 1; bar < path.size(); bar++) {
            extremes.add(path.get(bar - 1), (bar - 1) * barMicros, bar * barMicros);
            double lowest = path.subList(Math.max(0, bar - 96), bar).stream()
                    .mapToDouble(point -> sign * point.close())
                    .min()
                    .orElseThrow();
            assertThat(sign * extremes.get(0).close()).isLessThanOrEqualTo(lowest);
            assertThat(bar - extremes.get(0).bars()).isLessThanOrEqualTo(96 + 8);
        }
    }

    /** Whole steps, so that there are ties, with some shocks and nights, and positions that overflow. */
    private static List<Point> path(int seed) {
        var random = new Random(seed);
        List<Point> path = new ArrayList<>();
        double close = 0;
        int position = Integer.MAX_VALUE - 500;
        for (int bar = 0; bar < 1_000; bar++) {
            path.add(new Point(bar, close, position, bar, 0, 0));
            close += Math.rint(random.nextGaussian() * (random.nextInt(50) == 0 ? 20 : 2));
            position += random.nextInt(40) == 0 ? 30 : 1;
        }
        return path;
    }

    private static double strongest(int sign, List<Point> starts, Point now) {
        return starts.stream()
                .mapToDouble(
                        start -> sign * (now.close() - start.close()) / UsualMove.growth(start.widthTo(now) / PERIOD))
                .reduce(0, Math::max);
    }
}
