package dev.breakline.alerts.internal.deliver;

import dev.breakline.alerts.internal.event.Post;
import java.net.URI;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The choices of {@code --webhook-format}. */
public enum WebhookFormat {
    JSON,
    SLACK,
    ALERTMANAGER,
    TELEGRAM,
    DISCORD;

    private static final Pattern DISCORD_HOST = Pattern.compile("((ptb|canary)\\.)?discord(app)?\\.com");

    /** The format that a URL's host or path implies. */
    static WebhookFormat expectedAt(URI address) {
        String host = address.getHost().toLowerCase(Locale.ROOT);
        if (DISCORD_HOST.matcher(host).matches()) {
            return address.getPath().endsWith("/slack") ? SLACK : DISCORD;
        }
        return switch (host) {
            case "hooks.slack.com" -> SLACK;
            case "api.telegram.org" -> TELEGRAM;
            default -> address.getPath().endsWith(Alertmanager.PATH) ? ALERTMANAGER : JSON;
        };
    }

    public boolean isChat() {
        return this == SLACK || showsPictures();
    }

    public boolean showsPictures() {
        return this == TELEGRAM || this == DISCORD;
    }

    /** Whether a message can be rewritten, given the receipt that the service gave for it. A restart loses that. */
    public boolean canRewrite(Post.@Nullable Receipt receipt) {
        return this == ALERTMANAGER || (showsPictures() && receipt != null);
    }

    Service at(URI address) {
        return switch (this) {
            case JSON -> new PlainJson(address);
            case SLACK -> new Slack(address);
            case ALERTMANAGER -> new Alertmanager(address);
            case TELEGRAM -> new Telegram(address);
            case DISCORD -> new Discord(address);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
