package dev.breakline.alerts.internal.select;

import dev.breakline.core.internal.common.Durations;
import java.time.Duration;
import picocli.CommandLine.Option;

/**
 * {@code --flash-max-age}. The job writes every flash, however old. Routes and the page apply this limit before they
 * make a sound.
 */
public final class FlashAge {
    @Option(
            names = "--flash-max-age",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Wake nobody for a flash whose tick is further behind the clock; raise it for a delayed feed."
                    + " Default: 1m.")
    private Duration most = Duration.ofMinutes(1);

    public Duration most() {
        return most;
    }
}
