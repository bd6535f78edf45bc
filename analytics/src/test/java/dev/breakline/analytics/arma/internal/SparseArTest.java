package dev.breakline.analytics.arma.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseArTest {
    private static final double[] NONE = {};

    private static History history(double[] closes) {
        return new History(closes, new long[0], 1);
    }

    private static FittedModel fit(double[] closes) {
        return SparseAr.fit(closes);
    }

    @Test
    void findsAlmostNothingInRandomWalks() {
        assertThat(IntStream.range(0, 200)
                        .filter(seed -> !fit(Simulated.summed(Simulated.noise(512, 1000L * seed)))
                                .terms()
                                .isEmpty())
                        .count())
                .isLessThan(10);
    }

    @Test
    void findsTheLagsOfTheChangesDespiteAWildPrint() {
        double[] closes = Simulated.summed(Simulated.arma(new double[] {-0.3, 0, 0, 0, 0.4}, NONE, 512, 1));
        closes[300] = 1e6;
        List<Term> terms = fit(closes).terms();

        assertThat(terms).extracting(Term::lag).containsExactly(1, 5);
        assertThat(terms.get(1).weight()).isCloseTo(0.4, within(0.1));
    }

    @Test
    void pullsAPegBackUnlessItHasBroken() {
        double[] closes = Simulated.arma(new double[] {0.7}, NONE, 512, 2);
        FittedModel model = fit(closes);

        closes[511] = 3;
        assertThat(model.forecast(history(closes), 20).get(19).value()).isCloseTo(0, within(0.4));
        closes[511] = 30;
        assertThat(model.forecast(history(closes), 20).get(19).value()).isCloseTo(30, within(1.0));
    }

    @Test
    void followsAPlainDrift() {
        double[] noise = Simulated.noise(512, 3);
        double[] closes = Simulated.summed(Simulated.of(512, time -> 0.5 + noise[time]));
        assertThat(fit(closes).forecast(history(closes), 10).get(9).value()).isCloseTo(closes[511] + 5, within(1.5));
    }
}
