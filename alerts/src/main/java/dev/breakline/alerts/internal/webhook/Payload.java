package dev.breakline.alerts.internal.webhook;

import java.net.URI;
import java.util.Locale;
import java.util.regex.Pattern;

/** The choices of {@code --webhook-format}. */
enum Payload {
    JSON,
    SLACK,
    ALERTMANAGER,
    TELEGRAM,
    DISCORD;

    private static final Pattern DISCORD_HOST = Pattern.compile("((ptb|canary)\\.)?discord(app)?\\.com");

    /** What the address itself gives away. */
    static Payload expectedAt(URI address) {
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
