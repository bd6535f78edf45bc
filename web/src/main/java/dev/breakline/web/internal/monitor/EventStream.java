package dev.breakline.web.internal.monitor;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Turn;
import dev.breakline.web.internal.page.PageJson;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Server-sent events: the health and any new events, twice a second and at each flash. Each browser is written to by
 * its own request's thread, from the state as it then is, so a slow one gets fewer events and delays nobody else.
 */
final class EventStream implements AutoCloseable {
    /** Well below the server's threads, so that the other routes stay open. */
    private static final int MOST_BROWSERS = 100;

    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(50);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(500);

    private final Market market;
    private final Wording wording;
    private final Duration flashMaxAge;
    private final Supplier<Health> health;
    private final Semaphore seats = new Semaphore(MOST_BROWSERS);
    private final CountDownLatch closed = new CountDownLatch(1);

    /** {@code fresh} has the ids of the flashes and moves that are young enough to ring a bell. */
    record Update(
            Health health,
            List<Break> breaks,
            List<Flash> flashes,
            List<Move> moves,
            List<Turn> turns,
            List<String> fresh) {}

    EventStream(Market market, Wording wording, Duration flashMaxAge, Supplier<Health> health) {
        this.market = market;
        this.wording = wording;
        this.flashMaxAge = flashMaxAge;
        this.health = health;
    }

    void serve(Context request) {
        if (!seats.tryAcquire()) {
            throw new ServiceUnavailableResponse("The monitor already serves " + MOST_BROWSERS + " browsers.");
        }
        try {
            request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
            push(request.res().getOutputStream());
        } catch (IOException browserLeft) {
            // The browser has gone. Its place among the open pages is freed below.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            seats.release();
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void push(OutputStream browser) throws IOException, InterruptedException {
        var breaks = market.breaks.after(0);
        var flashes = market.flashes.after(0);
        var moves = market.moves.after(0);
        var turns = market.turns.after(0);
        while (true) {
            var update = new Update(
                    health.get(),
                    breaks.events(),
                    flashes.events(),
                    moves.events(),
                    turns.events(),
                    fresh(flashes.events(), moves.events()));
            var event = new ByteArrayOutputStream();
            event.write("data: ".getBytes(StandardCharsets.UTF_8));
            PageJson.write(update, wording, event);
            event.write("\n\n".getBytes(StandardCharsets.UTF_8));
            event.writeTo(browser);
            browser.flush();
            if (closed.await(SHORTEST_PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
            market.flashes.awaitAfter(flashes.place(), LONGEST_PAUSE.minus(SHORTEST_PAUSE));
            breaks = market.breaks.after(breaks.place());
            flashes = market.flashes.after(flashes.place());
            moves = market.moves.after(moves.place());
            turns = market.turns.after(turns.place());
        }
    }

    private List<String> fresh(List<Flash> flashes, List<Move> moves) {
        Instant now = Instant.now();
        return Stream.concat(flashes.stream().filter(flash -> flash.getStatus() == FlashStatus.RAISED), moves.stream())
                .map(Event::of)
                .filter(event -> Duration.between(event.detectedAt(), now).compareTo(flashMaxAge) <= 0)
                .map(Event::id)
                .toList();
    }
}
