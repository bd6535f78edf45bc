package dev.breakline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"demo", "watch", "run", "replay", "broker", "feed", "tail", "monitor", "alert", "read", "fit"})
    void everyCommandHasHelp(String command) {
        Cli help = Cli.run(command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out()).startsWith("Usage: breakline " + command).doesNotContain("null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    run --barr 1m                                  | Unknown option
                    run --bar 1x                                   | '1x' is not a duration
                    run --false-alarm-every 3                      | at least 100
                    replay --out somewhere                         | either files or --topic
                    replay a.csv                                   | --out
                    replay a.csv --out x --from yesterday          | 'yesterday' is not a time
                    tail candles                                   | candles
                    tail bars --output-format avro-confluent       | needs --schema-registry
                    tail bars --bootstrap-servers nonsense         | nonsense
                    feed a.csv --speed 0                           | --speed
                    read a.csv --zone EST                          | not a zone such as
                    read a.csv --encoding morse                    | Charset (see 'breakline read
                    read a.csv --price-scale 0                     | not a number above 0
                    read a.csv --config absent.yaml                | configuration absent.yaml
                    watch - --webhook nonsense                     | webhook
                    alert --webhook http://127.0.0.1:1 --silence-after 0 | --silence-after
                    demo --port 70000                              | not a port
                    broker --port 70000                            | not a port
                    demo --topic-prefix a/b                        | --topic-prefix
                    run --metrics-port -1                          | not a port
                    feed a.csv --config absent.yaml                | absent.yaml
                    """)
    void wrongUsageGetsOneLineAndStatusTwo(String command, String words) {
        Cli done = Cli.run((Object[]) command.split(" "));
        assertThat(done.status()).isEqualTo(2);
        assertThat(done.out()).isEmpty();
        assertThat(done.err()).hasLineCount(1).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    alert --webhok=http://127.0.0.1/hunter2           | Unknown option: '--webhok=http:/...'
                    alert --webhok=127.0.0.1/hunter2                  | Unknown option
                    alert http://127.0.0.1/hunter2                    | Unmatched argument
                    watch - --webhok=http://127.0.0.1/hunter2         | Unknown option: '--webhok=http:/...'
                    watch - --webhok http://127.0.0.1/hunter2         | Unknown option
                    watch - http://127.0.0.1/hunter2                  | after --webhook
                    watch - --port --webhook=http://127.0.0.1/hunter2 | '--port'
                    run --webhook http://desk:hunter2@127.0.0.1       | Unknown option
                    """)
    void aMisplacedWebhookIsNotRepeated(String command, String words) {
        Cli done = Cli.run((Object[]) command.split(" "));

        assertThat(done.status()).isEqualTo(2);
        assertThat(done.err()).hasLineCount(1).contains(words).doesNotContain("hunter2");
    }

    @Test
    void feedTakesOnlyThoseOptionsOfTheJobThatItUses() {
        assertThat(Cli.run("feed", "--help").out())
                .contains("--config=", "--bar=", "--bar-zone=", "--session=", "--lateness=", "--market=")
                .doesNotContain("--clock-skew", "--model", "--group", "--splits", "--alert-from");
        assertThat(Cli.run("feed", "a.csv", "--horizon=5").err()).contains("Unknown option");
    }

    @Test
    void anUnreachableBrokerGetsOneLineAndStatusOne() throws IOException {
        String servers = "127.0.0.1:" + Product.freePort();
        // One file serves every command: tail passes over the keys of run.
        Path config = Files.writeString(
                folder.resolve("all.yaml"), "bar: 10s\nhorizon: 5\nparallelism: 2\nbootstrap-servers: " + servers);
        for (Cli done : new Cli[] {
            Cli.run("tail", "bars", "--config", config),
            Cli.run("feed", "a.csv", "--config", config),
            Cli.run("monitor", "--config", config),
            Cli.run("run", "--config", config, "--state-dir", folder.resolve("state"))
        }) {
            assertThat(done.status()).isOne();
            assertThat(done.err()).hasLineCount(1).contains("cannot reach Kafka at " + servers);
        }
    }
}
