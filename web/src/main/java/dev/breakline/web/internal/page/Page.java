package dev.breakline.web.internal.page;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.ZoneId;
import java.util.Base64;

/** A page with its styles and scripts inside it, under a policy that lets no other script run and nothing load. */
public final class Page {
    private static final String TEMPLATE = """
            <!DOCTYPE html>
            <html lang="en" data-zone="%s">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
            connect-src 'self'; base-uri 'none'; style-src '%s'; script-src '%s'">
            <title>Breakline</title>
            <link rel="icon" href="data:image/svg+xml;base64,%s">
            <style>%s</style>
            <script type="module">%s</script>
            </head>
            <body>
            <noscript>This page needs JavaScript.</noscript>
            %s
            """;

    private Page() {}

    /** The HTML of the page in the named folder of resources. Its body is left open, so data may follow. */
    public static String assemble(String name, ZoneId zone) {
        String style = Resources.uplot("dist/uPlot.min.css")
                + Resources.own("common/theme.css")
                + Resources.own("common/controls.css")
                + Resources.own("common/watchlist.css")
                + Resources.own("chart/chart.css")
                + Resources.own(name + "/page.css");
        String script = "/* uPlot\n" + Resources.uplot("LICENSE") + "*/\n" + Resources.uplot("dist/uPlot.iife.min.js")
                + ScriptBundle.of(name + "/main.js");
        String logo = Resources.own("common/logo.svg");
        String body = Resources.own(name + "/page.html").replace("<!-- logo -->", logo);
        String icon = Base64.getEncoder().encodeToString(logo.getBytes(StandardCharsets.UTF_8));
        // Browsers know "+05:30", but not "GMT+05:30".
        String zoneName =
                zone.getId().matches("(UTC?|GMT)[+-].*") ? zone.normalized().getId() : zone.getId();
        return TEMPLATE.formatted(zoneName, hash(style), hash(script), icon, style, script, body);
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "sha256-" + Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
