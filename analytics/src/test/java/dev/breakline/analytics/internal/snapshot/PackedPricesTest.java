package dev.breakline.analytics.internal.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class PackedPricesTest {
    private static final double[] ODD = {
        0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, Double.MIN_VALUE, 0x1p63, -0x1p63, 0.1 + 0.2
    };

    @Test
    void anyValuesComeBackBitForBitAndLeaveWhatFollows() {
        var random = new Random(1);
        for (int run = 0; run < 2_000; run++) {
            double[] prices = new double[random.nextInt(12)];
            double scale = Math.pow(10, random.nextInt(13));
            int shift = random.nextInt(64);
            Arrays.setAll(
                    prices,
                    i -> random.nextInt(30) == 0
                            ? ODD[random.nextInt(ODD.length)]
                            : (random.nextLong() >> shift) / scale);
            int from = random.nextInt(prices.length + 1);
            var out = new SnapshotWriter(0);
            out.writePrices(prices, from, prices.length - from);
            out.writeInt(run);

            var in = new SnapshotReader(out.finish());

            assertThat(Arrays.equals(in.readPrices(), Arrays.copyOfRange(prices, from, prices.length)))
                    .as(Arrays.toString(prices))
                    .isTrue();
            assertThat(in.readInt()).isEqualTo(run);
        }
    }

    @Test
    void penniesTakeAByteEachAndFullDoublesSix() {
        assertThat(walk(price -> Math.rint(price * 100) / 100)).hasSizeLessThan(530);
        assertThat(walk(price -> price)).hasSizeLessThan(3_030);
    }

    @Test
    void bytesThatAreCutShortAreRefused() {
        byte[] whole = walk(price -> price);

        assertThatIllegalStateException()
                .isThrownBy(() -> new SnapshotReader(Arrays.copyOf(whole, whole.length - 1)).readPrices());
    }

    private static byte[] walk(DoubleUnaryOperator rounding) {
        var random = new Random(2);
        double[] prices = new double[500];
        double price = 200;
        for (int i = 0; i < prices.length; i++) {
            price += 0.2 * random.nextGaussian();
            prices[i] = rounding.applyAsDouble(price);
        }
        return SnapshotWriter.bytesOf(out -> out.writePrices(prices, 0, prices.length));
    }
}
