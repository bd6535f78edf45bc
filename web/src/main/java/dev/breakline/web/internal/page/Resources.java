package dev.breakline.web.internal.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Properties;

/** The pages' sources on the class path. */
final class Resources {
    private Resources() {}

    static String own(String name) {
        return read("/dev/breakline/web/" + name);
    }

    /** A file of uPlot's webjar, whichever version the build chose. */
    static String uplot(String name) {
        var webjar = new Properties();
        try {
            webjar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return read("/META-INF/resources/webjars/uplot/" + webjar.getProperty("version") + "/" + name);
    }

    // Browsers normalise line ends before they hash a script, so a checkout with CRLF must not reach them.
    private static String read(String path) {
        try (InputStream in = Objects.requireNonNull(Resources.class.getResourceAsStream(path), path)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
