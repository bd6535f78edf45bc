package dev.breakline.cli.internal.alert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.Receiver;
import dev.breakline.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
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
