package dev.breakline.cli.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.cli.Cli;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What all the methods share, tried through SSA and SpARS. */
class FitOutputTest {
    @TempDir
    Path folder;

    private Path file(String header, int rows, IntFunction<Object> row) throws IOException {
        String body =
                IntStream.range(0, rows).mapToObj(i -> row.apply(i) + "\n").collect(Collectors.joining());
        return Files.writeString(folder.resolve("signal.csv"), header + "\n" + body);
    }

    private static Instant minute(int number) {
        return Instant.parse("2024-03-01T00:00:00Z").plusSeconds(60L * number);
    }

    private static JsonNode json(Cli run) throws IOException {
        assertThat(run.out().lines()).hasSize(1);
        return new ObjectMapper().readTree(run.out());
    }

    @Test
    void ssaPrintsItsFields() throws IOException {
        JsonNode fit = json(Cli.run("fit", "ssa", file("price", 60, i -> Math.exp(i / 10.0)), "--json", "--log"));
        assertThat(fit.get("symbol").asText()).isEqualTo("signal");
        assertThat(fit.get("count").asInt()).isEqualTo(60);
        assertThat(fit.get("components")).hasToString("[0,1]");
        assertThat(fit.get("trend")).hasSize(60);
        assertThat(fit.at("/forecast/9/value").asDouble()).isCloseTo(6.9, within(1e-6));
    }

    @Test
    void sparsPrintsItsFields() throws IOException {
        JsonNode fit =
                json(Cli.run("fit", "spars", file("price", 60, i -> 5 + i % 4 * (i % 4)), "--json", "--horizon", 3));
        assertThat(fit.get("lag").asInt()).isEqualTo(4);
        assertThat(fit.get("ar")).hasToString("[0.0,0.0,0.0,1.0]");
        assertThat(fit.get("mixing")).hasToString("[1.0,0.0,0.0]");
        assertThat(fit.get("period").asDouble()).isEqualTo(4);
        assertThat(fit.get("periodic").asBoolean()).isTrue();
        assertThat(fit.at("/forecast/2/high").asDouble()).isCloseTo(9, within(1e-9));
    }

    @Test
    void theSummaryIsShortAndThePlotIsDrawn() throws IOException {
        Path plot = folder.resolve("fit.svg");
        Path input = file("time,price", 100, i -> minute(i) + "," + (1 + i % 10));
        Cli run = Cli.run("fit", "spars", input, "--horizon", 500, "--plot", plot);
        assertThat(run.out())
                .startsWith("signal: 100 values, 2024-03-01T00:00:00Z to 2024-03-01T01:39:00Z")
                .contains("Period 10 rows", "460 more");
        assertThat(plot).content().contains("<svg", "forecast, 95% band");
    }

    @Test
    void aSeriesThatCannotBeFittedHidesNoOther() throws IOException {
        Path input = file("symbol,time,price", 43, i -> (i < 3 ? "BRIEF," : "LONG,") + minute(i) + "," + (1 + i));
        Cli run = Cli.run("fit", "ssa", input, "--json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(json(run).get("symbol").asText()).isEqualTo("LONG");
        assertThat(run.err()).contains("BRIEF: SSA needs at least 8 values, not 3");
    }

    @Test
    void wrongUseIsRefusedWithItsCause() throws IOException {
        Path input = file("price", 100_001, i -> i - 5);
        assertRefused(Cli.run("fit", "spars", input), "takes at most 100,000");
        assertRefused(Cli.run("fit", "ssa", input, "--log"), "signal: --log needs positive values");
        assertRefused(Cli.run("fit", "ssa", input, "--window", 1), "--window must be from 2 to 512");
        assertRefused(Cli.run("fit", "ssa", input, "--plot", "fit.pdf"), "must end in .svg or .png");
        assertRefused(Cli.run("fit", "ssa", input, "--plot", folder.resolve("no/fit.png")), "folder does not exist");
    }

    private static void assertRefused(Cli run, String cause) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause);
    }

    @Test
    void seriesFittedTogetherKeepTheTimesThatTheyShare() {
        var one = new PriceSeries("A", new long[] {1, 2, 2, 4, 5}, new double[] {10, 20, 21, 40, 50});
        var other = new PriceSeries("B", new long[] {2, 3, 5}, new double[] {2, 3, 5});
        List<PriceSeries> aligned = JointFit.align(List.of(one, other));
        assertThat(aligned.get(0).values()).containsExactly(21, 50);
        assertThat(aligned.get(1).values()).containsExactly(2, 5);
        var apart = new PriceSeries("C", new long[] {9}, new double[] {9});
        assertThatThrownBy(() -> JointFit.align(List.of(one, apart))).hasMessageContaining("no time in common");
    }

    @Test
    void aSymbolCannotSteerTheTerminal() {
        var report = new Report(new PriceSeries("A\u001b[2J", new long[0], new double[] {1}));
        assertThat(report.summary().get(0)).doesNotContain("\u001b");
        assertThat(report.time(0)).isNull();
    }
}
