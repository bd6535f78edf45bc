package dev.breakline.cli.internal.alert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.cli.Cli;
import dev.breakline.schemas.RecordJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class AlertCommandTest {
    @Test
    void sendsATestToTheUrlInAFile(@TempDir Path folder) throws Exception {
        try (var receiver = new Receiver()) {
            String url = receiver.url().replace("//", "//desk:hunter2@") + "/in\n";

            Cli sent = Cli.run("alert", "--send-test", "--webhook-file", Files.writeString(folder.resolve("url"), url));

            assertThat(sent).isEqualTo(new Cli(0, "127.0.0.1 answered 200\n", ""));
            Receiver.Request request = receiver.requests().get(0);
            assertThat(request.headers().getFirst("Authorization")).isEqualTo("Basic ZGVzazpodW50ZXIy");
            assertThat(request.json().get("text").asText()).startsWith("NOTICE: BREAKLINE-TEST jumped");
        }
    }

    @Test
    void triesEachRouteWithWhatItInherits(@TempDir Path folder) throws Exception {
        try (var shared = new Receiver();
                var own = new Receiver(Receiver.status(404))) {
            Path config = Files.writeString(folder.resolve("routes.yaml"), """
                    webhook: %s
                    display-zone: Asia/Tokyo
                    routes: {broken: {webhook: "%s"}, desk: {send: [moves]}}
                    """.formatted(shared.url(), own.url()));

            Cli run = Cli.run("alert", "--send-test", "--config", config);

            assertThat(run)
                    .isEqualTo(new Cli(
                            1, "desk: 127.0.0.1 answered 200\n", "breakline: broken: 127.0.0.1 answered 404\n"));
            assertThat(shared.requests())
                    .singleElement()
                    .satisfies(request ->
                            assertThat(request.json().toString()).contains("BREAKLINE-TEST is up 1%", "JST"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            symbols: {BTC: {min-severity: warning}} | put it in a route under routes
            routes: {phone: {rarer-then: 1w}}       | the nearest one allowed there is 'rarer-than'
            routes: {phone: {digest: noon}}         | in the route 'phone': Invalid value
            routes: {my phone: {}}                  | may hold only letters
            routes: [phone]                         | routes must hold lines
            """)
    void saysWhatIsWrongWithARoute(String yaml, String cause, @TempDir Path folder) throws Exception {
        Cli run = Cli.run("alert", "--send-test", "--config", Files.writeString(folder.resolve("a.yaml"), yaml));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause).hasLineCount(1);
    }

    @Test
    void aPreviewPrintsEachRoutesMessagesOnEventTimeAndCountsThem(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("breaks.jsonl"), RecordJson.write(SampleResults.drop("BTC", 0)));
        Files.write(
                folder.resolve("moves.jsonl"),
                Stream.of(SampleResults.move("SUI", 0, 5, 104, 3), SampleResults.move("SUI", 1, 2 * 8_640 + 2, 106, 8))
                        .map(RecordJson::write)
                        .toList());
        Path config = Files.writeString(folder.resolve("watch.yaml"), """
                sources: [coinbase:SUI-USD]
                routes:
                  desk: {webhook-file: absent.url}
                  phone: {rarer-than: 1w, quiet-hours: "08:00-10:00"}
                """);

        Cli run = Cli.run("alert", "--preview", folder, "--config", config);

        assertThat(run.out().lines().map(line -> line.replaceAll(", to .*", "")))
                .containsExactly(
                        "2024-03-04 09:01:01 UTC  desk         🔵 NOTICE: SUI is up 4% in a minute",
                        "2024-03-06 09:00:31 UTC  desk  quiet  🔵 Update: SUI is up 6% in 2 days",
                        "2024-03-06 09:00:30 UTC  phone         📋 During quiet hours: 1 event. SUI is up 6% in 2 days");
        assertThat(run.err())
                .contains("phone (flashes, moves and turns): 1 message in 2 days. That is a mean of 0.50 a day");
    }

    @ParameterizedTest
    @CsvSource({
        "--webhook=http://127.0.0.1/hunter2 and more, not a URL",
        "--webhook=127.0.0.1/hunter2, must start with http",
        "--webhook=file:///hunter2, must start with http",
        "--webhook=http://127.0.0.1:99999/hunter2, valid host and port",
        "--webhook-file=http://127.0.0.1/hunter2, no such file",
        "--webhook=, give the webhook's URL"
    })
    void saysWhatIsWrongWithAUrlWithoutRepeatingIt(String option, String cause) {
        Cli run = Cli.run("alert", "--send-test", option);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause).doesNotContain("hunter2").hasLineCount(1);
    }
}
