package dev.breakline.cli.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.analytics.Prediction;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotTest {
    @TempDir
    Path folder;

    @Test
    void aMillionValuesBecomeFewPointsAndKeepTheirSpikes() {
        double[] values = new Random(1).doubles(1_000_000).toArray();
        values[123_457] = 9;
        values[123_458] = -9;
        List<Point2D> points =
                new Curve(i -> i, values).points(new Axis(0, values.length, 0, 1000), new Axis(-9, 9, 0, 18));
        assertThat(points).hasSizeLessThan(8010).extracting(Point2D::getY).contains(0.0, 18.0);
    }

    @Test
    void svgIsWellFormedWhateverTheNameAndTheValues() throws Exception {
        String title = "<script>&\"";
        List<Panel> panels = List.of(
                new Panel(title, new long[] {0}, new double[] {0}),
                new Panel("huge", new long[0], new double[] {-Double.MAX_VALUE, Double.MAX_VALUE}),
                new Panel("tiny", new long[0], new double[] {Double.MIN_VALUE, 0}),
                new Panel("close", new long[0], new double[] {1e9, Math.nextUp(1e9)})
                        .line("fit", new double[] {Double.NaN, 1e9}));
        Path file = folder.resolve("plot.SVG");
        new Plot(file).write(panels);
        var document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        assertThat(document.getDocumentElement().getTextContent()).contains(title, "huge", "tiny", "close");
        assertThat(file).content().doesNotContain("NaN", "Infinity");
    }

    @Test
    void pngShowsTheLineAndTheBand() throws IOException {
        Path file = folder.resolve("plot.png");
        Panel panel = new Panel("A", new long[0], new double[] {1, 3, 2})
                .line("fit", new int[] {0, 2}, new double[] {1.5, 2.5})
                .marker("step", 1)
                .forecast(List.of(new Prediction(2, 1, 3)));
        new Plot(file).write(List.of(panel));
        BufferedImage image = ImageIO.read(file.toFile());
        int[] belowLegend = image.getRGB(0, 60, image.getWidth(), image.getHeight() - 60, null, 0, image.getWidth());
        assertThat(Arrays.stream(belowLegend).map(pixel -> pixel & 0xffffff).distinct())
                .contains(0xd55e00, 0xcfe5f5);
    }
}
