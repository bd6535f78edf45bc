package dev.breakline.alerts.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.support.SampleResults;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecentClosesTest {
    private final RecentCloses closes = new RecentCloses(true);
    private final Wording wording = new Wording(DisplayZone.UTC, closes::span);

    @Test
    void aSketchRunsFromBeforeTheEventToItsDetection() {
        IntStream.range(-300, 9).forEach(bar -> closes.add(SampleResults.bar("A", bar, bar < 0 ? 100 : 98 - bar)));

        Sketch sketch = closes.sketch(SampleResults.drop("A", 0), wording);

        assertThat(sketch.prices()).hasSize(53).endsWith(100.0, 98.0, 97.0, 96.0);
        assertThat(sketch.event()).isEqualTo(50);
        assertThat(sketch.sparkline()).hasSize(24).startsWith("███").endsWith("▁");
        assertThat(closes.sketch(SampleResults.flash("A", 9), wording).prices()).endsWith(90.0, 98.5);
        assertThat(closes.sketch(SampleResults.drop("A", -200), wording)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1e-20, 2e-20", "-1e308, 1e308"})
    void anyPricesCanBeDrawn(double before, double after) throws IOException {
        byte[] png = SketchImage.png(new Sketch(List.of(before, before, after), 2, true, "from", "to"));

        assertThat(ImageIO.read(new ByteArrayInputStream(png)).getHeight()).isEqualTo(320);
    }
}
