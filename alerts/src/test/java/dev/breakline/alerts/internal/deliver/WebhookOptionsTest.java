package dev.breakline.alerts.internal.deliver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.SampleResults;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class WebhookOptionsTest {
    @Test
    void takesTheUrlAndItsCredentialsFromTheEnvironment() throws Exception {
        try (var receiver = new Receiver()) {
            new WebhookOptions()
                    .webhook(Map.of("BREAKLINE_WEBHOOK", receiver.url(), "BREAKLINE_WEBHOOK_AUTH", "Bearer hunter2"))
                    .post(WebhookFormatTest.message(SampleResults.drops(1)));

            assertThat(receiver.requests().get(0).headers().getFirst("Authorization"))
                    .isEqualTo("Bearer hunter2");
        }
    }
}
