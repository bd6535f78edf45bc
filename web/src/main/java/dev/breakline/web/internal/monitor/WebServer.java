package dev.breakline.web.internal.monitor;

import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.Instants;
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
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.TypeConversionException;

/** The monitor's page and its JSON routes. */
final class WebServer implements AutoCloseable {
    private static final int USUAL_ROWS = 100;
    private static final int MOST_ROWS = 1_000;

    private final Market market;
    private final Archive archive;
    private final ZoneId zone;
    private final Wording wording;
    private final EventStream events;
    private final HttpService http;

    /** Listens at once. {@code writes} adds the routes that change something. */
    WebServer(
            InetSocketAddress address,
            Access access,
            Viewing viewing,
            Market market,
            Archive archive,
            Supplier<Health> health,
            Consumer<RoutesConfig> writes) {
        this.market = market;
        this.archive = archive;
        zone = viewing.zone();
        wording = wording(market::attribution);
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
        routes.get("/api/moves", request -> events(request, EventKind.MOVES, market.moves));
        routes.get("/api/turns", request -> events(request, EventKind.TURNS, market.turns));
        routes.get("/api/breaks", request -> events(request, EventKind.BREAKS, market.breaks));
        routes.get("/api/flashes", request -> events(request, EventKind.FLASHES, market.flashes));
        routes.get("/api/rejects", request -> answer(request, Map.of("rejects", market.rejects.latest())));
        // Packed for the page's own use, and so not promised.
        routes.get("/internal/chart", request -> answer(request, chart(request)));
        routes.get("/internal/older", this::older);
    }

    private void events(Context request, EventKind kind, EventFeed<?> latest) throws IOException, InterruptedException {
        var query = new Archive.Query(
                request.queryParam("symbol"),
                instant(request, "from", Instant.MIN),
                instant(request, "to", Instant.MAX));
        if (query.equals(new Archive.Query(null, Instant.MIN, Instant.MAX))) {
            answer(request, Map.of(kind.toString(), latest.after(0).events()));
        } else {
            Archive.Found<List<SpecificRecord>> found = archive.events(kind, query);
            answer(
                    request,
                    Map.of(kind.toString(), found.value(), "complete", found.complete()),
                    wording(found.parts()::get));
        }
    }

    private void older(Context request) throws IOException, InterruptedException {
        Instant until = Instant.ofEpochMilli(time(request, "until"));
        Archive.Found<ChartData> found = archive.chart(symbol(request), until, time(request, "at"));
        answer(request, found.value(), wording(found.parts()::get));
    }

    private Wording wording(Wording.Parts parts) {
        return new Wording(zone, market::span, parts, market);
    }

    private void answer(Context request, Object value) throws IOException {
        answer(request, value, wording);
    }

    private static void answer(Context request, Object value, Wording words) throws IOException {
        PageJson.write(value, words, request.contentType(ContentType.JSON).res().getOutputStream());
    }

    private ChartData chart(Context request) {
        return market.chart(symbol(request), time(request, "since"), time(request, "movesSince"));
    }

    private static String symbol(Context request) {
        String symbol = request.queryParam("symbol");
        if (symbol == null) {
            throw new BadRequestResponse("symbol is missing");
        }
        return symbol;
    }

    private static Instant instant(Context request, String name, Instant usual) {
        String text = request.queryParam(name);
        try {
            return text == null ? usual : new Instants().convert(text);
        } catch (TypeConversionException e) {
            throw new BadRequestResponse(name + ": " + e.getMessage());
        }
    }

    private static long time(Context request, String name) {
        return number(request, name, Long.MIN_VALUE, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static WatchlistQuery watchlistQuery(Context request) {
        String sortName = Objects.requireNonNullElse(request.queryParam("sort"), "name");
        WatchlistQuery.Sort sort = Arrays.stream(WatchlistQuery.Sort.values())
                .filter(known -> known.name().equalsIgnoreCase(sortName))
                .findFirst()
                .orElseThrow(() -> new BadRequestResponse("sort must be name, break, trend or unusual"));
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
