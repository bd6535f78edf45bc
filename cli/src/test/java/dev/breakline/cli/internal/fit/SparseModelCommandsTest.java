package dev.breakline.cli.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseModelCommandsTest {
    private static final LocalDate START = LocalDate.of(2020, 1, 1);

    @TempDir
    Path folder;

    /** LEAD is an AR(1), and LAG follows it two days later. */
    private Path pair() throws IOException {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("symbol,time,price\n");
        double[] lead = new double[600];
        for (int day = 2; day < lead.length; day++) {
            lead[day] = 0.6 * lead[day - 1] + random.nextGaussian();
            csv.append("LEAD,%s,%s%n".formatted(START.plusDays(day), 100 + lead[day]));
            csv.append("LAG,%s,%s%n".formatted(START.plusDays(day), 50 + 2 * lead[day - 2] + random.nextGaussian()));
        }
        return Files.writeString(folder.resolve("pair.csv"), csv);
    }

    /** Sales are about exp(3 + 0.5·promotion), and the last two days have a promotion but no sales yet. */
    private Path sales() throws IOException {
        Random random = new Random(2);
        StringBuilder csv = new StringBuilder("date,weather,promotion,sales\n");
        for (int day = 0; day < 402; day++) {
            double promotion = day < 400 ? random.nextGaussian() : day - 400;
            Object sales = day < 400 ? Math.exp(3 + 0.5 * promotion + 0.1 * random.nextGaussian()) : "";
            csv.append("%s,%s,%s,%s%n".formatted(START.plusDays(day), random.nextGaussian(), promotion, sales));
        }
        return Files.writeString(folder.resolve("sales.csv"), csv);
    }

    private static JsonNode report(Cli run, String symbol) throws IOException {
        assertThat(run.status()).as(run.err()).isZero();
        List<JsonNode> reports = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run.out())
                .readAll();
        return reports.stream()
                .filter(report -> report.get("symbol").asText().equals(symbol))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void armaPrintsDenseWeightsAndAForecast() throws IOException {
        JsonNode fit = report(Cli.run("fit", "arma", pair(), "--json", "--max-ma", 3, "--horizon", 4), "LEAD");

        assertThat(fit.get("mean").asDouble()).isCloseTo(100, within(0.3));
        assertThat(fit.get("ar").get(0).asDouble()).isCloseTo(0.6, within(0.1));
        assertThat(fit.get("ar")).hasSize(10);
        assertThat(fit.get("ma")).hasToString("[0.0,0.0,0.0]");
        assertThat(fit.get("forecast")).hasSize(4);
    }

    @Test
    void aWeeklySeasonIsFoundAndNamed() throws IOException {
        Random random = new Random(3);
        StringBuilder csv = new StringBuilder("symbol,time,price\n");
        for (int day = 0; day < 140; day++) {
            csv.append("S,%s,%s%n".formatted(START.plusDays(day), (day % 7 < 5 ? 50 : 30) + random.nextGaussian()));
        }
        Path file = Files.writeString(folder.resolve("week.csv"), csv);

        assertThat(report(Cli.run("fit", "arma", file, "--json"), "S").get("period"))
                .hasToString("7");
        assertThat(report(Cli.run("fit", "arma", file, "--json", "--max-ar", 3), "S")
                        .get("period"))
                .hasToString("null");
        assertThat(Cli.run("fit", "arma", file, "--period", 14).out()).contains("A season of 14 rows");
        assertThat(report(Cli.run("fit", "ssa", file, "--json"), "S").get("periods"))
                .hasToString("[7.0]");
        assertThat(Cli.run("fit", "changes", file).out()).contains("a cycle every 7 rows", "No changes");
    }

    @Test
    void glmScalesItsTarget() throws IOException {
        Cli run = Cli.run("fit", "glm", sales(), "--target", "sales", "--link", "log", "--price-scale", 0.01, "--json");

        assertThat(report(run, "sales").get("forecast").get(1).get("value").asDouble())
                .isCloseTo(0.01 * Math.exp(3.5), withinPercentage(3));
    }

    @Test
    void varmaRefusesAForecastThatWouldNotFitInMemory() throws IOException {
        StringBuilder csv = new StringBuilder("symbol,time,price\n");
        for (int row = 0; row < 400 * 12; row++) {
            csv.append("S%s,%s,%s%n".formatted(row % 400, START.plusDays(row / 400), row % 7));
        }
        Path file = Files.writeString(folder.resolve("wide.csv"), csv);

        Cli run = Cli.run("fit", "varma", file, "--max-ar", 1, "--max-ma", 0, "--horizon", 10_000);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("pairs of series times rows ahead");
    }

    @Test
    void varmaSaysWhoLeads() throws IOException {
        Cli run = Cli.run("fit", "varma", pair(), "--json", "--horizon", 0);

        assertThat(report(run, "LAG").get("ledBy")).hasToString("[\"LEAD\"]");
        assertThat(report(run, "LAG").get("terms").findValuesAsText("lag")).containsExactly("2");
        assertThat(report(run, "LEAD").get("ledBy")).isEmpty();
        assertThat(Cli.run("fit", "varma", pair()).out()).contains("Led by LEAD", "Led by no other series");
    }

    @Test
    void glmForecastsTheRowsWithoutATarget() throws IOException {
        JsonNode fit =
                report(Cli.run("fit", "glm", sales(), "--target", "Sales", "--family", "gamma", "--json"), "sales");

        assertThat(fit.get("terms").findValuesAsText("column")).containsExactly("promotion");
        assertThat(fit.get("forecast")).hasSize(2);
        assertThat(fit.get("forecast").get(1).get("value").asDouble()).isCloseTo(Math.exp(3.5), withinPercentage(3));
    }

    @Test
    void glmSaysWhenItMustGuessTheCovariates() throws IOException {
        Path plot = folder.resolve("fit.svg");
        Cli run = Cli.run("fit", "glm", sales(), "--target", "sales", "--log", "--horizon", 3, "--plot", plot);

        assertThat(run.out()).contains("gaussian, identity link", "holds the covariates at their last values");
        assertThat(plot).content().contains("fitted");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "arma --difference 3 | --difference must be auto, 0, 1 or 2",
                "arma --period 401 | --period must be from 1 to 400",
                "arma --period 12 --estimator single | --period needs --estimator refined",
                "varma --max-ar 101 | --max-ar must be from 0 to 100",
                "glm --lags 1 | --target: weather, promotion, sales",
                "glm --target profit | No column of numbers is named profit",
                "glm --target sales --covariates sales | The target cannot be a covariate",
                "glm --target sales --family gaussian --link log | goes with --link identity",
                "glm --target weather --link inverse | needs a positive target",
                "glm --target sales --covariate-lags 400 | at most 500 candidate terms"
            })
    void refusesWithTheCause(String arguments, String cause) throws IOException {
        Cli run = Cli.run(Stream.of(Stream.of("fit"), Stream.of(arguments.split(" ")), Stream.of(sales()))
                .flatMap(words -> words)
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
