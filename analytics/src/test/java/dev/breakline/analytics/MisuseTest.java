package dev.breakline.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.analytics.arma.ArmaFitter;
import dev.breakline.analytics.arma.ArmaModel;
import dev.breakline.analytics.arma.VarmaModel;
import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.forecast.ForecastMethod;
import dev.breakline.analytics.forecast.ForecastSettings;
import dev.breakline.analytics.forecast.GroupForecaster;
import dev.breakline.analytics.forecast.RollingForecaster;
import dev.breakline.analytics.glm.GlmFitter;
import dev.breakline.analytics.glm.GlmModel;
import dev.breakline.analytics.glm.LaggedGlmModel;
import dev.breakline.analytics.spars.SparsFitter;
import dev.breakline.analytics.spars.SparsModel;
import dev.breakline.analytics.ssa.SsaFitter;
import dev.breakline.analytics.steps.StepFitter;
import dev.breakline.analytics.trend.ResidualLaw;
import dev.breakline.analytics.trend.Trend;
import dev.breakline.analytics.trend.TrendFitter;
import dev.breakline.analytics.trend.TrendTracker;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What the public types do with wrong arguments, and with arrays that their caller goes on to change. */
class MisuseTest {
    private final double[] values = Simulated.noisy(120, 0.1, 1, row -> 5 + Simulated.wave(row, 12));

    private static void assertRefuses(String naming, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(naming);
    }

    @Test
    void fittersNameAWrongArgument() {
        assertRefuses("knots", () -> new TrendFitter().withKnots(1));
        assertRefuses("series", () -> new TrendFitter().fitJointly(new double[] {1, 2}, List.of()));
        assertRefuses("knots", () -> Trend.line(List.of()));
        assertRefuses("atoms", () -> new StepFitter().withAtoms(0));
        assertRefuses("window", () -> new SsaFitter().withWindow(1));
        assertRefuses("lag", () -> new SparsFitter().withLag(0));
        assertRefuses("maxMa", () -> new ArmaFitter().withMaxMa(101));
        assertRefuses("difference", () -> new ArmaFitter().withDifference(3));
        assertRefuses("same length", () -> new ArmaFitter().fitJointly(List.of(values, new double[20])));
        assertRefuses("targetLags", () -> new GlmFitter().fitLagged(values, List.of(), -1, 0));
        assertThatThrownBy(() -> new GlmFitter().fitLagged(values, List.of(values), 0, Integer.MAX_VALUE))
                .isInstanceOf(FitException.class);
    }

    @Test
    void modelsRefuseWhatTheyCannotForecastFrom() {
        ArmaModel arma = new ArmaFitter().withDifference(1).fit(values);
        VarmaModel varma = new ArmaFitter().fitJointly(List.of(values));
        GlmModel glm = new GlmFitter().fit(values, List.of(Simulated.noise(values.length, 2)));

        assertRefuses("horizon", () -> arma.forecast(-1));
        assertRefuses("horizon", () -> new SsaFitter().fit(values).forecast(-1));
        assertRefuses("1 series", () -> varma.forecast(List.of(values, values), 1));
        assertRefuses("1 covariates", () -> glm.predict(new double[0]));
        assertThatThrownBy(() -> arma.forecast(new double[1], 1)).isInstanceOf(FitException.class);
        assertThatThrownBy(() -> arma.fitted(new double[] {1, Double.NaN})).isInstanceOf(FitException.class);
    }

    @Test
    void modelsShareNoArrayWithTheirCaller() {
        ArmaModel arma = new ArmaFitter().fit(values);
        VarmaModel varma = new ArmaFitter().fitJointly(List.of(values));
        LaggedGlmModel glm = new GlmFitter().fitLagged(values, List.of(), 3, 0);
        SparsModel spars = new SparsFitter().fit(values);
        List<?> before = List.of(arma.forecast(2), varma.forecast(2), glm.forecast(2), spars.forecast(2));

        Stream.of(values, arma.ar(), arma.ma(), glm.model().weights(), spars.ar(), spars.mixing())
                .forEach(array -> Arrays.fill(array, 7));

        assertThat(List.of(arma.forecast(2), varma.forecast(2), glm.forecast(2), spars.forecast(2)))
                .isEqualTo(before);
    }

    @Test
    void streamsRefuseACloseThatWouldPoisonThem() {
        assertRefuses("close", () -> new TrendTracker(ResidualLaw.AUTO).add(0, Double.NaN, 1));
        assertRefuses(
                "close",
                () -> new RollingForecaster(ForecastMethod.AR, new ForecastSettings(), 1).add(0, Double.NaN, 1));
        assertRefuses("barMicros", () -> new GroupForecaster(2, new ForecastSettings(), 0));
        assertRefuses("horizon", () -> new ForecastSettings().withHorizon(0));
    }

    @Test
    void aStateThatIsCutShortIsNamedAsSuch() {
        byte[] state = new BreakDetector(new BreakSettings(), 1).save();
        for (int length = 0; length < state.length; length += 97) {
            byte[] part = Arrays.copyOf(state, length);
            assertThatIllegalStateException()
                    .isThrownBy(() -> BreakDetector.restore(new BreakSettings(), 1, part))
                    .withMessageContaining("cut short");
        }
    }
}
