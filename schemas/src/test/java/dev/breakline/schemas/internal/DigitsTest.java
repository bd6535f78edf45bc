package dev.breakline.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DigitsTest {
    @Test
    void spellsEveryNumberAsJacksonDoes() throws IOException {
        var random = new Random(1);
        var edges =
                DoubleStream.of(0, -0.0, 1, -1.5, 0.001, 0.002, 0.00099, 1e7, 9999999.99999999, 0.1 + 0.2, Double.NaN);
        var prices = DoubleStream.generate(() ->
                        random.nextLong((long) Math.pow(10, 1 + random.nextInt(17))) / Math.pow(10, random.nextInt(11)))
                .limit(50_000);
        for (double value : DoubleStream.concat(edges, prices).toArray()) {
            var ours = new ByteArrayOutputStream();
            var jacksons = new ByteArrayOutputStream();
            try (var json = RecordWriting.generator(ours);
                    var plain = RecordWriting.generator(jacksons)) {
                Digits.write(value, json);
                plain.writeNumber(value);
            }
            assertThat(ours.toString()).isEqualTo(jacksons.toString());
        }
    }
}
