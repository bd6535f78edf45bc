package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.exchange.venue.VenueFacts;
import java.net.Authenticator;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** The way to a venue: its two addresses, and the proxy between, if there is one. */
record VenueRoute(URI rest, URI socket, @Nullable URI proxy) {
    /** Generous, since some networks are slow; a socket that dies later is found by its silence. */
    static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]");

    /** {@code given} is the user's address, or two, in place of the venue's. */
    static VenueRoute of(VenueFacts facts, @Nullable String given, Map<String, String> environment) {
        URI rest = facts.rest();
        URI socket = facts.socket();
        if (given != null) {
            String[] both = given.split(",", 2);
            rest = address(both[0], "http");
            socket = address(both.length > 1 ? both[1] : both[0].replaceFirst("http", "ws"), "ws");
        }
        return new VenueRoute(rest, socket, proxyTo(rest, environment));
    }

    HttpClient client() {
        var client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE);
        if (proxy != null) {
            int port = proxy.getPort() < 0 ? 80 : proxy.getPort();
            client.proxy(ProxySelector.of(InetSocketAddress.createUnresolved(proxy.getHost(), port)));
            if (proxy.getUserInfo() != null) {
                // By default Java sends no Basic password to a proxy for HTTPS. A user who put one in the address wants
                // it sent.
                System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
                client.authenticator(new ProxyLogin(proxy.getUserInfo()));
            }
        }
        return client.build();
    }

    /** Why a connection failed, and what to do about it. */
    String explain(Throwable failure) {
        if (ExceptionUtils.indexOfType(failure, SSLException.class) >= 0) {
            return "its certificate is not trusted, or TLS was cut off; if a proxy inspects your traffic, add that proxy's"
                    + " certificate to Java's trust store";
        }
        // The client's exceptions for these carry no message.
        String cause = ExceptionUtils.indexOfType(failure, UnresolvedAddressException.class) >= 0
                ? "unknown host"
                : ExceptionUtils.indexOfType(failure, ConnectException.class) >= 0
                        ? "no connection"
                        : failure instanceof TimeoutException ? "no answer" : Printable.quote(Causes.describe(failure));
        return proxy == null
                ? cause + "; check the network, and set HTTPS_PROXY if it needs a proxy"
                : cause + " through the proxy " + proxy.getHost() + "; check the address and password in HTTPS_PROXY";
    }

    private static URI address(String text, String scheme) {
        URI address = parse(text.strip().replaceFirst("/+$", ""));
        if (address == null
                || !List.of(scheme, scheme + "s").contains(address.getScheme())
                || address.getUserInfo() != null
                || address.getQuery() != null
                || address.getFragment() != null) {
            throw new UsageException(
                    "--exchange-url takes VENUE=http[s]://HOST[:PORT], and after a comma ws[s]://HOST[:PORT]");
        }
        return address;
    }

    // As curl does, except that loopback is never sent to a proxy.
    private static @Nullable URI proxyTo(URI target, Map<String, String> environment) {
        String host = target.getHost();
        String named = variable(environment, target.getScheme() + "_proxy");
        boolean exempt = Stream.of(variable(environment, "no_proxy").split("[\\s,]+"))
                .map(domain -> domain.replaceFirst("^\\*?\\.", ""))
                .anyMatch(domain -> domain.equals("*") || ("." + host).endsWith("." + domain));
        if (named.isEmpty() || exempt || LOOPBACK.matcher(host).matches()) {
            return null;
        }
        URI proxy = parse(named.contains("://") ? named : "http://" + named);
        if (proxy == null || !proxy.getScheme().equals("http")) {
            // The value may hold a password, so it is not quoted.
            throw new UsageException(
                    "HTTPS_PROXY must be http://[USER:PASSWORD@]HOST:PORT; Java can use no other kind of proxy");
        }
        return proxy;
    }

    private static String variable(Map<String, String> environment, String name) {
        return environment
                .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
                .strip();
    }

    private static @Nullable URI parse(String text) {
        try {
            var address = new URI(text);
            return address.getScheme() == null || address.getHost() == null || address.getPort() > 65_535
                    ? null
                    : address;
        } catch (URISyntaxException e) {
            return null;
        }
    }

    private static final class ProxyLogin extends Authenticator {
        private final String[] login;

        ProxyLogin(String userAndPassword) {
            login = userAndPassword.split(":", 2);
        }

        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            char[] password = (login.length > 1 ? login[1] : "").toCharArray();
            return getRequestorType() == Authenticator.RequestorType.PROXY
                    ? new PasswordAuthentication(login[0], password)
                    : null;
        }
    }
}
