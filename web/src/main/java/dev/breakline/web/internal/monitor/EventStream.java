package dev.breakline.web.internal.monitor;

import dev.breakline.schemas.Break;
import dev.breakline.web.internal.page.PageJson;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Server-sent events: the health and any new breaks, twice a second. Each browser is written to by its own request's
 * thread, from the state as it then is, so a slow one gets fewer events and delays nobody else.
 */
final class EventStream implements AutoCloseable {
    /** Well below the server's threads, so that the other routes stay open. */
    private static final int MOST_BROWSERS = 100;

    private static final long PAUSE_MILLIS = 500;

    private final BreakFeed feed;
    private final Supplier<Health> health;
    private final Semaphore seats = new Semaphore(MOST_BROWSERS);
    private final CountDownLatch closed = new CountDownLatch(1);

    record Update(Health health, List<Break> breaks) {}

    EventStream(BreakFeed feed, Supplier<Health> health) {
        this.feed = feed;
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
            // Its seat is freed below.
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
        long place = 0;
        do {
            BreakFeed.News news = feed.after(place);
            place = news.place();
            var event = new ByteArrayOutputStream();
            event.write("data: ".getBytes(StandardCharsets.UTF_8));
            PageJson.write(new Update(health.get(), news.breaks()), event);
            event.write("\n\n".getBytes(StandardCharsets.UTF_8));
            event.writeTo(browser);
            browser.flush();
        } while (!closed.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS));
    }
}
