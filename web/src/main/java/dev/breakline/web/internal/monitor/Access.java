package dev.breakline.web.internal.monitor;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may look and write: whoever has the token or, without one, whoever addresses the monitor as this machine. */
public final class Access {
    // Any port is allowed, since a tunnel may change it. Other host names are refused, which stops DNS rebinding.
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String BEARER = "Bearer ";

    private final @Nullable String token;
    private final boolean readOnly;

    public Access(@Nullable String token, boolean readOnly) {
        this.token = token;
        this.readOnly = readOnly;
    }

    boolean isReadOnly() {
        return readOnly;
    }

    /**
     * Refuses cross-site requests. Any site can make a browser call loopback with its cookie, so a write must come from
     * the page itself.
     */
    void checkWrite(Context request) {
        if (readOnly) {
            throw new ForbiddenResponse("This monitor was started with --read-only.");
        }
        String site = request.header("Sec-Fetch-Site");
        String origin = request.header(Header.ORIGIN);
        // Browsers send Sec-Fetch-Site only over HTTPS or to loopback, and otherwise Origin. A script sends neither
        // header.
        boolean own = site != null
                ? site.equals("same-origin")
                : origin == null
                        || origin.replaceFirst("^https?://", "").equalsIgnoreCase(header(request, Header.HOST));
        if (!own) {
            throw new ForbiddenResponse("Only the monitor's own page may change anything.");
        }
    }

    /** For every request. */
    void check(Context request) {
        if (token == null) {
            if (!LOOPBACK_HOST.matcher(header(request, Header.HOST)).matches()) {
                throw new ForbiddenResponse("Without a token the monitor answers only to localhost or 127.0.0.1.");
            }
        } else if (request.path().equals("/") && matches(token, request.queryParam("token"))) {
            // Moves the token out of the address, which is there to be shared.
            request.header(Header.SET_COOKIE, cookie(request) + "=" + token + "; Path=/; HttpOnly; SameSite=Lax");
            request.skipRemainingHandlers().redirect("./", HttpStatus.SEE_OTHER);
        } else if (!matches(token, request.cookie(cookie(request)))
                && !matches(BEARER + token, header(request, Header.AUTHORIZATION))) {
            request.header(Header.WWW_AUTHENTICATE, BEARER.strip());
            throw new UnauthorizedResponse("This monitor needs its token: open it once as /?token=TOKEN.");
        }
    }

    // Cookies ignore ports, and one host may run several monitors.
    private static String cookie(Context request) {
        return "breakline-" + request.req().getLocalPort();
    }

    private static String header(Context request, String name) {
        return Objects.requireNonNullElse(request.header(name), "");
    }

    private static boolean matches(String secret, @Nullable String offered) {
        return offered != null
                && MessageDigest.isEqual(
                        offered.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
    }
}
