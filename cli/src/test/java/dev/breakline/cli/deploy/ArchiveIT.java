package dev.breakline.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.support.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(600)
class ArchiveIT {
    @TempDir
    private static Path folder;

    private static Path home;
    private static Path link;

    @BeforeAll
    static void unpackAndLink() throws Exception {
        home = Files.createDirectories(folder.resolve("Market Tools").resolve("break line"));
        Tool.run("tar", "-xzf", Tool.assumeBuilt("breakline.archive"), "-C", home, "--strip-components=1")
                .succeeded();
        Path relative =
                Files.createSymbolicLink(folder.resolve("current"), folder.relativize(home.resolve("bin/breakline")));
        link = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("my bin")).resolve("breakline"), relative);
    }

    @Test
    void replaysAFileThroughLinksFromAPathWithSpaces() throws Exception {
        Path work = Files.createDirectory(folder.resolve("my work"));
        Stream<String> rows =
                IntStream.range(0, 120).mapToObj(day -> LocalDate.of(2020, 1, 1).plusDays(day) + "," + (50 + day % 7));
        Files.write(
                work.resolve("gold price.csv"),
                Stream.concat(Stream.of("date,close"), rows).toList());
        ProcessBuilder replay = Tool.command(link, "replay", "gold price.csv", "--out", "the results")
                .directory(work.toFile());
        replay.environment().put("JAVA_HOME", System.getProperty("java.home"));
        replay.environment().put("JAVA_OPTS", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1");

        Tool.run(replay).succeeded();

        assertThat(work.resolve("the results/bars.jsonl")).content().hasLineCount(120);
        assertThat(work.resolve("the results/report.html")).isNotEmptyFile();
        assertThat(home.resolve("classes.jsa")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replay small.csv --out . --config large.csv | -XX:TieredStopAtLevel=1
            replay small.csv large.csv --out x          | -XX:Tier4
            replay small.csv . --out x                  | -XX:Tier4
            replay small.csv - --out x                  | -XX:Tier4
            replay --topic t --splits small.csv         | -XX:Tier4
            replay coinbase:BTC-USD --out               | -XX:Tier4
            watch small.csv                             | -XX:TieredStopAtLevel=1 IDLING -Xmx768m
            run                                         | ''
            """)
    void javasFlagsSuitTheCommand(String command, String flags, @TempDir Path work) throws Exception {
        Files.write(work.resolve("small.csv"), new byte[999_999]);
        Files.write(work.resolve("large.csv"), new byte[1_000_000]);
        String echoed = ". \"$0/conf/java.sh\"; java=echo; JAVA_OPTS=; exec_breakline . options " + command;

        assertThat(Tool.run(Tool.command("sh", "-euc", echoed, home).directory(work.toFile()))
                        .succeeded()
                        .replaceAll("( -XX:Tier4\\w+=\\d+){4} -XX:NewRatio=\\d+", " -XX:Tier4")
                        .replaceAll(
                                "-XX:CompileThresholdScaling=0\\.1 -XX:ReservedCodeCacheSize=160m -XX:-UsePerfData"
                                        + "( -XX:\\+UseTransparentHugePages)?",
                                "IDLING"))
                .isEqualToNormalizingWhitespace("@options " + flags + " -jar ./breakline.jar " + command);
    }

    @Test
    void holdsWhatADeploymentNeeds() {
        assertThat(List.of(
                        "LICENSE",
                        "cluster/breakline-job.jar",
                        "schemas/Break.avsc",
                        "docs/guides/cluster.md",
                        "deploy/prometheus/rules.yaml"))
                .allSatisfy(file -> assertThat(home.resolve(file)).isNotEmptyFile());
    }

    @Test
    void saysWhenThereIsNoJava() throws Exception {
        ProcessBuilder help = Tool.command(link, "--help");
        help.environment().put("JAVA_HOME", folder.toString());

        Tool run = Tool.run(help);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.output()).contains("install Java 17").hasLineCount(1);
    }
}
