package dev.breakline.alerts.internal.deliver;

import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where alerts go, and in what form. */
public final class WebhookOptions {
    private static final String URL_VARIABLE = "BREAKLINE_WEBHOOK";
    private static final String AUTHORIZATION_VARIABLE = "BREAKLINE_WEBHOOK_AUTH";

    // Text rather than a URI, since picocli quotes a value that it cannot convert.
    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Where to post. Other users can see a flag, so prefer a file or the variable " + URL_VARIABLE
                    + ". " + AUTHORIZATION_VARIABLE + " may hold an Authorization header.")
    private @Nullable String url;

    @Option(names = "--webhook-file", paramLabel = "FILE", description = "A file that holds the URL.")
    private @Nullable Path urlFile;

    @Option(
            names = "--webhook-format",
            paramLabel = "FORMAT",
            description = "One of ${COMPLETION-CANDIDATES}. Default: what the URL suggests, else json.")
    private @Nullable WebhookFormat format;

    @Option(
            names = "--webhook-timeout",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How long to wait for an answer before trying again. Default: 10s.")
    private Duration timeout = Duration.ofSeconds(10);

    public Webhook webhook(Map<String, String> environment) {
        if (timeout.isZero()) {
            throw new UsageException("--webhook-timeout must be more than 0");
        }
        WebhookAddress address = address(environment);
        return new Webhook(address, Objects.requireNonNullElse(format, address.expectedFormat()), timeout);
    }

    public Optional<Path> file() {
        return Optional.ofNullable(urlFile);
    }

    public boolean namesUrl(Map<String, String> environment) {
        return url != null || urlFile != null || StringUtils.isNotBlank(environment.get(URL_VARIABLE));
    }

    /** The format that would be used, for a preview: a chat's where neither it nor the URL is at hand. */
    public WebhookFormat likelyFormat(Map<String, String> environment) {
        if (format != null) {
            return format;
        }
        boolean atHand = namesUrl(environment) && (urlFile == null || Files.exists(urlFile));
        return atHand ? address(environment).expectedFormat() : WebhookFormat.TELEGRAM;
    }

    private WebhookAddress address(Map<String, String> environment) {
        return new WebhookAddress(url(environment), StringUtils.stripToNull(environment.get(AUTHORIZATION_VARIABLE)));
    }

    /** A secret: it is never shown. */
    public String url(Map<String, String> environment) {
        if (url != null && urlFile != null) {
            throw new UsageException("give --webhook or --webhook-file, not both");
        }
        String given = urlFile != null ? read(urlFile) : url != null ? url : environment.get(URL_VARIABLE);
        if (given == null || given.isBlank()) {
            throw new UsageException("give the webhook's URL in " + URL_VARIABLE + ", --webhook-file or --webhook");
        }
        return given;
    }

    // The message leaves the name out: it may be the URL itself, given to the wrong option.
    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UsageException(
                    "cannot read the --webhook-file: " + (Files.exists(file) ? "no readable text" : "no such file"));
        }
    }
}
