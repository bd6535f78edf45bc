package dev.breakline.web.internal.monitor;

import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.web.internal.http.HttpService;
import dev.breakline.web.internal.page.ChartData;
import dev.breakline.web.internal.page.Page;
import dev.breakline.web.internal.page.PageJson;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The monitor's page and its JSON routes. */
final class WebServer implements AutoCloseable {
    private static final int USUAL_ROWS = 100;
    private static final int MOST_ROWS = 1_000;

    private final Market market;
    private final Wording wording;
    private final EventStream events;
    private final HttpService http;

    /** Listens at once. {@code writes} adds the routes that change something. */
    WebServer(
            InetSocketAddress address,
            Access access,
            Viewing viewing,
            Market market,
            Supplier<Health> health,
            Consumer<RoutesConfig> writes) {
        this.market = market;
        wording = new Wording(viewing.zone(), market::span, market::attribution);
        events = new EventStream(market, wording, viewing.flashMaxAge(), health);
        String page = Page.assemble("monitor", viewing.zone());
        http = new HttpService("the monitor", address, routes -> {
            route(routes, page, access, health);
            writes.accept(routes);
        });
    }

    URI address() {
        return http.address();
    }

    @Override
    public void close() {
        events.close();
        http.close();
    }

    private void route(RoutesConfig routes, String page, Access access, Supplier<Health> health) {
        routes.before(access::check);
        routes.get(
                "/", request -> request.contentType("text/html; charset=utf-8").result(page));
        routes.get("/api/events", events::serve);
        routes.get("/api/health", request -> answer(request, health.get()));
        routes.get("/api/symbols", request -> answer(request, market.watchlist(watchlistQuery(request))));
        routes.get(
                "/api/breaks",
                request ->
                        answer(request, Map.of("breaks", market.breaks.after(0).events())));
        routes.get(
                "/api/flashes",
                request -> answer(
                        request, Map.of("flashes", market.flashes.after(0).events())));
        routes.get("/api/rejects", request -> answer(request, Map.of("rejects", market.rejects.latest())));
        // Packed for the page's own use, and so not promised.
        routes.get("/internal/chart", request -> answer(request, chart(request)));
    }

    private void answer(Context request, Object value) throws IOException {
        PageJson.write(
                value, wording, request.contentType(ContentType.JSON).res().getOutputStream());
    }

    private ChartData chart(Context request) {
        String symbol = request.queryParam("symbol");
        if (symbol == null) {
            throw new BadRequestResponse("symbol is missing");
        }
        return market.chart(symbol, time(request, "since"), time(request, "movesSince"));
    }

    private static long time(Context request, String name) {
        return number(request, name, Long.MIN_VALUE, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static WatchlistQuery watchlistQuery(Context request) {
        String sortName = Objects.requireNonNullElse(request.queryParam("sort"), "name");
        WatchlistQuery.Sort sort = Arrays.stream(WatchlistQuery.Sort.values())
                .filter(known -> known.name().equalsIgnoreCase(sortName))
                .findFirst()
                .orElseThrow(() -> new BadRequestResponse("sort must be name, break or trend"));
        return new WatchlistQuery(
                Objects.requireNonNullElse(request.queryParam("search"), ""),
                sort,
                (int) number(request, "offset", 0, 0, Integer.MAX_VALUE),
                (int) number(request, "limit", USUAL_ROWS, 0, MOST_ROWS));
    }

    private static long number(Context request, String name, long usual, long least, long most) {
        String text = request.queryParam(name);
        try {
            long value = text == null ? usual : Long.parseLong(text);
            if (value < least || value > most) {
                throw new BadRequestResponse(name + " must be from " + least + " to " + most);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new BadRequestResponse(name + " must be a whole number");
        }
    }
}
