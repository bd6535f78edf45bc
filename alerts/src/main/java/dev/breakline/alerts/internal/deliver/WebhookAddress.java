package dev.breakline.alerts.internal.deliver;

import dev.breakline.core.internal.common.Ports;
import dev.breakline.core.internal.common.UsageException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A webhook's URL and credentials. Whoever knows them can post, so only the host is ever shown. */
final class WebhookAddress {
    private static final Pattern SECRET_WORD = Pattern.compile("[\\p{L}\\p{N}]{3,}");
    /** Parts of every URL of a service. They are no secret, and its error messages make no sense without them. */
    private static final Set<String> PUBLIC_WORDS =
            Set.of("api", "webhooks", "sendMessage", "chat", "message", "thread");

    private final URI url;
    private final @Nullable String authorization;

    /** {@code authorization} is the value of that header; without one, the URL's user and password serve. */
    WebhookAddress(String text, @Nullable String authorization) {
        url = parse(text.strip());
        this.authorization = authorization == null ? basicAuthorization(url) : authorization.strip();
        if (this.authorization != null && !this.authorization.matches("[ -~]+")) {
            throw new UsageException("the webhook's authorization must be one line of ASCII, such as 'Bearer TOKEN'");
        }
    }

    WebhookFormat expectedFormat() {
        return WebhookFormat.expectedAt(url);
    }

    Service service(WebhookFormat format) {
        return format.at(url);
    }

    HttpRequest.Builder request(Call call) {
        var request = HttpRequest.newBuilder(call.url())
                .method(call.method(), call.body())
                .header("Content-Type", call.contentType());
        return authorization == null ? request : request.header("Authorization", authorization);
    }

    /** The text without any word of the secret: servers quote the path in their errors, encoded in various ways. */
    String redact(String text) {
        String secret = Stream.of(url.getRawUserInfo(), url.getRawPath(), url.getRawQuery(), authorization)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        String decoded = Stream.of(url.getUserInfo(), url.getPath(), url.getQuery())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        String words = SECRET_WORD
                .matcher(secret + " " + decoded)
                .results()
                .map(MatchResult::group)
                .filter(word -> !PUBLIC_WORDS.contains(word))
                .sorted(Comparator.comparingInt(String::length).reversed())
                .collect(Collectors.joining("|"));
        return words.isEmpty() ? text : text.replaceAll("(?iu)" + words, "***");
    }

    @Override
    public String toString() {
        return url.getHost();
    }

    // The parser's own exception quotes the URL, so it is not passed on.
    private static URI parse(String text) {
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException e) {
            throw new UsageException("the webhook is not a URL: " + e.getReason());
        }
        boolean web = "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
        if (!web || url.getHost() == null || url.getPort() > Ports.HIGHEST) {
            throw new UsageException("the webhook must start with http:// or https:// and a valid host and port");
        }
        return url;
    }

    private static @Nullable String basicAuthorization(URI url) {
        String user = url.getUserInfo();
        if (user == null) {
            return null;
        }
        byte[] pair = (user.contains(":") ? user : user + ":").getBytes(StandardCharsets.UTF_8);
        return "Basic " + Base64.getEncoder().encodeToString(pair);
    }
}
