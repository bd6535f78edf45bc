package dev.breakline.alerts.internal.words.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.avro.specific.SpecificRecord;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecentClosesTest {
    private final RecentCloses closes = new RecentCloses();
    private final Wording wording = new Wording(DisplayZone.UTC, closes::span, Wording.Parts.NONE, closes);

    @Test
    void aSketchRunsFromBeforeTheEventToItsDetection() {
        IntStream.range(-300, 9).forEach(bar -> closes.add(SampleResults.bar("A", bar, bar < 0 ? 100 : 98 - bar)));

        Sketch sketch = sketch(SampleResults.drop("A", 0));

        assertThat(sketch.prices()).hasSize(53).endsWith(100.0, 98.0, 97.0, 96.0);
        assertThat(sketch.event()).isEqualTo(50);
        assertThat(sketch.sparkline()).hasSize(24).startsWith("███").endsWith("▁");
        assertThat(sketch(SampleResults.flash("A", 9)).prices()).endsWith(90.0, 98.5);
        assertThat(sketch(SampleResults.drop("A", -400))).isNull();
    }

    @Test
    void aChartShowsTheWholeOfALongMove() {
        IntStream.range(-5_000, 3_000)
                .forEach(bar -> closes.add(SampleResults.bar("A", bar, 100.5 + Math.max(0, bar) / 100.0)));

        Sketch sketch = sketch(SampleResults.move("A", 0, 3_000, 131, 40));

        assertThat(sketch.prices().get(sketch.event() - 1)).isEqualTo(100);
        assertThat(sketch.prices().subList(sketch.event(), sketch.prices().size()))
                .hasSizeGreaterThan(40)
                .isSorted()
                .endsWith(131.0);
    }

    @Test
    void aChangeOfVolatilityIsNeitherARiseNorAFall() {
        IntStream.range(-9, 3).forEach(bar -> closes.add(SampleResults.bar("A", bar, 100 - bar)));

        assertThat(sketch(SampleResults.found("A", Kind.VOLATILITY, 0, 1, 3)).way())
                .isEqualTo(Sketch.Way.NEITHER);
    }

    @Test
    void eachTenfoldFallOfACollapseIsAsDeep() {
        var collapse = new Sketch(List.of(100.0, 10.0, 1.0), 1, Sketch.Way.DOWN, "from", "to");

        assertThat(collapse.heightOf(10)).isCloseTo(0.5, Assertions.within(1e-9));
    }

    @Test
    void aDriftSaysWhatItHasComeTo() {
        IntStream.range(-900, 900).forEach(bar -> closes.add(SampleResults.bar("A", bar, bar < 0 ? 100 : 60)));
        Break drift = SampleResults.found("A", Kind.DRIFT, 0, 0, -0.3);
        drift.setPrice(42);

        assertThat(wording.predicate(drift)).startsWith("began to fall").endsWith("; it has lost 58% since, to 42");
    }

    @ParameterizedTest
    @CsvSource({"1.6, true", "6, false"})
    void volumeTellsASplitFromACrashOfTheSameSize(double volume, boolean maySplit) {
        IntStream.range(-30, 0).forEach(bar -> closes.add(SampleResults.bar("A", bar, 120)));
        Bar fall = SampleResults.bar("A", 0, 80);
        fall.setVolume(volume);
        closes.add(fall);

        assertThat(wording.predicate(SampleResults.found("A", Kind.JUMP, 0, 120, 80))
                        .contains("3-for-2"))
                .isEqualTo(maySplit);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1e-20, 2e-20", "-1e308, 1e308"})
    void anyPricesCanBeDrawn(double before, double after) throws IOException {
        byte[] png = SketchImage.png(new Sketch(List.of(before, before, after), 2, Sketch.Way.UP, "from", "to"));

        assertThat(ImageIO.read(new ByteArrayInputStream(png)).getHeight()).isEqualTo(320);
    }

    private Sketch sketch(SpecificRecord record) {
        return closes.sketch(Event.of(record), wording);
    }
}
