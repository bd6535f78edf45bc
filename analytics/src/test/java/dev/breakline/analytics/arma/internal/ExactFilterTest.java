package dev.breakline.analytics.arma.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class ExactFilterTest {
    private static final int COUNT = 12;

    @Property(tries = 50, seed = "1")
    void predictsAsTheFullCovarianceMatrixDoes(
            @ForAll long seed, @ForAll @IntRange(max = 4) int arOrder, @ForAll @IntRange(max = 4) int maOrder) {
        double[] ar = Lags.within(Simulated.noise(arOrder, seed), 0.9);
        double[] ma = Lags.negated(Lags.within(Simulated.noise(maOrder, seed + 1000), 0.9));
        double[] values = Simulated.noise(COUNT, seed + 2000);
        double[] response = Lags.impulseResponse(ar, ma, 600);
        double[] covariances = Simulated.of(
                COUNT + 1,
                lag -> IntStream.range(0, 500)
                        .mapToDouble(k -> response[k] * response[k + lag])
                        .sum());
        DMatrixRMaj toeplitz = DMatrixRMaj.wrap(
                COUNT, COUNT, Simulated.of(COUNT * COUNT, cell -> covariances[Math.abs(cell / COUNT - cell % COUNT)]));
        DMatrixRMaj weights = new DMatrixRMaj(COUNT, 1);
        CommonOps_DDRM.solve(toeplitz, new DMatrixRMaj(Arrays.copyOfRange(covariances, 1, COUNT + 1)), weights);

        ExactFilter filter = new ExactFilter(ar, ma);
        Arrays.stream(values).forEach(filter::update);

        assertThat(filter.expected()).isCloseTo(Lags.weigh(weights.data, values, COUNT), within(1e-6));
    }

    @Test
    void laggedProductsAgreeWithAPlainDesign() {
        double[] first = Simulated.noise(40, 1);
        double[] second = Simulated.noise(40, 2);
        int[] lags = {1, 2, 3, 4, 1, 2, 0};
        DMatrixRMaj design = new DMatrixRMaj(lags.length, 38);
        for (int atom = 0; atom < lags.length; atom++) {
            for (int time = Math.max(2, lags[atom]); time < 40; time++) {
                design.set(atom, time - 2, (atom < 4 ? first : second)[time - lags[atom]]);
            }
        }
        NormalEquations plain = NormalEquations.ofRows(design);
        NormalEquations fast = new LaggedDesign()
                .lags(first, 4)
                .lags(second, 2)
                .current(second)
                .from(2);

        assertThat(Simulated.of(49, cell -> fast.product(cell / 7, cell % 7)))
                .containsExactly(Simulated.of(49, cell -> plain.product(cell / 7, cell % 7)), within(1e-10));
    }
}
