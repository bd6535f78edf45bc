package dev.breakline.analytics.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepFitterTest {
    private static final double[] BOXES =
            new Steps(600, 10, List.of(new Atom(100, 180, 3), new Atom(400, 430, -2))).line();

    private final StepFitter fitter = new StepFitter();

    @Test
    void theBestAtomIsAsStrongAsTheBestOfAllIntervals() {
        for (int rows = 1; rows <= 140; rows++) {
            for (double[] values : shapes(rows)) {
                double most = 0;
                for (int from = 0; from < rows; from++) {
                    double sum = 0;
                    for (int to = from + 1; to <= rows; to++) {
                        sum += values[to - 1];
                        most = Math.max(most, Math.abs(sum) / Math.sqrt(to - from));
                    }
                }
                assertThat(strength(new AtomSearch(rows).best(values))).isCloseTo(most, within(1e-9));
            }
        }
    }

    @Test
    void theBestAtomIsTheStrongestThatTheStreamSees() {
        for (double[] values : shapes(5000)) {
            var stream = new RollingPursuit(values.length, values.length);
            double most = 0;
            for (double value : values) {
                stream.add(value);
                most = Math.max(most, stream.best().strength());
            }
            assertThat(strength(new AtomSearch(values.length).best(values))).isCloseTo(most, within(1e-9 * most));
        }
    }

    @Test
    void thePlainPursuitNeitherCentresNorRefits() {
        Steps steps = fitter.withPlain(true).withAtoms(2).fit(new double[] {4, 4, 7, 4, 4, 1});
        assertThat(steps.base()).isZero();
        assertThat(steps.atoms().get(0)).isEqualTo(new Atom(0, 5, 4.6));
        assertThat(steps.atoms().get(1).from()).isEqualTo(2);
        assertThat(steps.atoms().get(1).height()).isCloseTo(2.4, within(1e-12));
    }

    @Test
    void refittedHeightsLeaveNothingUnderAnyAtom() {
        double[] values = Simulated.walk(400, 1);
        Steps steps = fitter.withAtoms(60).fit(values);
        double[] levels = steps.line();
        assertThat(steps.atoms()).hasSize(60);
        for (Atom atom : steps.atoms()) {
            assertThat(IntStream.range(atom.from(), atom.to())
                            .mapToDouble(row -> values[row] - levels[row])
                            .sum())
                    .isCloseTo(0, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-300, 0", "-1e300, 0", "0.01, 60000"})
    void stopsAtTheTrueAtomsInAnyUnits(double factor, double shift) {
        Steps steps = fitter.fit(Simulated.rescaled(Simulated.noisy(BOXES, 0.2, 0, 2), factor, shift));
        assertThat(steps.atoms()).extracting(Atom::from).containsExactly(100, 400);
        assertThat(steps.atoms()).extracting(Atom::to).containsExactly(180, 430);
        assertThat(steps.atoms().get(0).height() / factor).isCloseTo(3, within(0.1));
        assertThat((steps.base() - shift) / factor).isCloseTo(10, within(0.1));
    }

    @Test
    void noiseGetsNoAtomsAndARandomWalkFew() {
        assertThat(fitter.fit(Simulated.noisy(new double[2000], 1, 0, 3)).atoms())
                .isEmpty();
        assertThat(fitter.fit(Simulated.noisy(new double[2000], 1, 0.75, 3)).atoms())
                .isEmpty();
        assertThat(fitter.fit(Simulated.walk(2000, 3)).atoms()).hasSizeBetween(1, 20);
    }

    @Test
    void stopsWhenNothingIsLeft() {
        assertThat(fitter.withAtoms(9).fit(BOXES).atoms()).hasSize(2);
        assertThat(fitter.fit(BOXES).line()).containsExactly(BOXES, within(1e-9));
        assertThat(fitter.withAtoms(9).fit(new double[] {-3, -3, -3})).isEqualTo(new Steps(3, -3, List.of()));
        assertThat(fitter.withPlain(true).fit(new double[4]).atoms()).isEmpty();
        assertThat(fitter.withPlain(true).fit(new double[] {5}).atoms()).containsExactly(new Atom(0, 1, 5));
        double[] values = Simulated.walk(50, 4);
        assertThat(fitter.withAtoms(500).fit(values).line()).containsExactly(values, within(1e-7));
    }

    @Test
    void refusesAnEmptyOrHoledSeries() {
        assertThatThrownBy(() -> fitter.fit(new double[0])).isInstanceOf(FitException.class);
        assertThatThrownBy(() -> fitter.fit(new double[] {1, Double.NaN})).hasMessageContaining("index 1");
    }

    private static List<double[]> shapes(int rows) {
        return Arrays.asList(
                Simulated.noisy(new double[rows], 1, 0, rows),
                Simulated.walk(rows, rows),
                Simulated.of(rows, row -> -2),
                Simulated.of(rows, row -> row - rows / 3.0),
                Simulated.of(rows, row -> Math.sin(9.0 * row / rows)),
                Simulated.of(rows, row -> row % 2 - 0.5));
    }

    private static double strength(Atom atom) {
        return Math.abs(atom.height()) * Math.sqrt(atom.length());
    }
}
