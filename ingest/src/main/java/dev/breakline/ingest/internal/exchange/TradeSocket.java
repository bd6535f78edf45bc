package dev.breakline.ingest.internal.exchange;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.internal.exchange.venue.VenueException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one websocket to a venue open, for all its products. It promises nothing about what arrives: trade ids show
 * what was lost or repeated.
 */
final class TradeSocket {
    private static final double PING_AFTER_SECONDS = 3;
    private static final double DEAD_AFTER_SECONDS = 10;
    /** After a connection that lasted this long, the backoff starts again from its shortest wait. */
    private static final double SOUND_SECONDS = 30;

    private final Venue venue;
    private final VenueClient client;
    private final Pace pace;
    private final Consumer<String> notes;
    private volatile List<String> products = List.of();
    private volatile long doubtedAt;

    TradeSocket(Venue venue, VenueClient client, Pace pace, Consumer<String> notes) {
        this.venue = venue;
        this.client = client;
        this.pace = pace;
        this.notes = notes;
    }

    /** Listens for these products from now on, which takes a new connection if they are others than before. */
    void follow(List<String> wanted) {
        products = wanted;
    }

    /** Asks for a new connection, because this one leaves trades out. */
    void doubt() {
        doubtedAt = System.currentTimeMillis();
    }

    /** Runs until interrupted. */
    void run(Venue.Subscriber subscriber) throws InterruptedException {
        int failures = 0;
        while (true) {
            List<String> subscribed = products;
            if (subscribed.isEmpty()) {
                Thread.sleep(pace.millis(0.1));
                continue;
            }
            long openedAt = System.currentTimeMillis();
            String end = listen(subscribed, subscriber);
            if (!subscribed.equals(products)) {
                continue;
            }
            failures = System.currentTimeMillis() - openedAt > pace.millis(SOUND_SECONDS) ? 1 : failures + 1;
            if (failures == 1) {
                notes.accept(venue.facts().name() + "'s websocket is down (" + end + "); connecting again.");
            }
            Thread.sleep(pace.backoffMillis(failures));
        }
    }

    /** Returns why the connection ended. */
    private String listen(List<String> subscribed, Venue.Subscriber subscriber) throws InterruptedException {
        var line = new SocketLine(subscriber);
        WebSocket socket = null;
        try {
            socket = client.openSocket(venue.socketPath(subscribed), line);
            for (JsonNode request : venue.subscriptions(subscribed)) {
                sent(socket.sendText(request.toString(), true));
            }
            return watch(socket, line, subscribed);
        } catch (VenueException | ExecutionException | TimeoutException e) {
            return Printable.of(Causes.describe(e));
        } finally {
            if (socket != null) {
                socket.abort();
            }
        }
    }

    // Measures silence by the wall clock, which unlike the monotonic clock counts the time that a laptop slept.
    private String watch(WebSocket socket, SocketLine line, List<String> subscribed)
            throws InterruptedException, ExecutionException, TimeoutException {
        long openedAt = System.currentTimeMillis();
        line.heardAt = openedAt;
        while (true) {
            String end = line.ends.poll(pace.millis(1), TimeUnit.MILLISECONDS);
            long silence = System.currentTimeMillis() - line.heardAt;
            if (end != null) {
                return end;
            } else if (!subscribed.equals(products)) {
                return "its products changed";
            } else if (silence > pace.millis(DEAD_AFTER_SECONDS)) {
                return "it went silent";
            } else if (doubtedAt > openedAt + pace.millis(SOUND_SECONDS)) {
                return "it left trades out";
            } else if (silence > pace.millis(PING_AFTER_SECONDS)) {
                sent(socket.sendPing(ByteBuffer.allocate(0)));
            }
        }
    }

    private static void sent(Future<WebSocket> sending)
            throws InterruptedException, ExecutionException, TimeoutException {
        sending.get(VenueRoute.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Listens to one connection. The JDK's client answers pings itself. */
    private final class SocketLine implements WebSocket.Listener {
        final BlockingQueue<String> ends = new LinkedBlockingQueue<>();
        volatile long heardAt;

        private final Venue.Subscriber subscriber;
        private final StringBuilder message = new StringBuilder();
        private boolean complained;

        SocketLine(Venue.Subscriber subscriber) {
            this.subscriber = subscriber;
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            if (message.length() + part.length() > VenueClient.LARGEST_REPLY) {
                ends.add("a message was longer than the limit of " + VenueClient.LARGEST_REPLY + " characters");
                return null;
            }
            message.append(part);
            if (last) {
                read(message.toString());
                message.setLength(0);
            }
            return heard(socket);
        }

        @Override
        public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer payload) {
            return heard(socket);
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            ends.add("it was closed");
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable failure) {
            ends.add(Printable.of(Causes.describe(failure)));
        }

        private @Nullable CompletionStage<?> heard(WebSocket socket) {
            heardAt = System.currentTimeMillis();
            socket.request(1);
            return null;
        }

        // An unreadable message is skipped. If it held a trade, the gap in the ids shows that, and REST fetches it.
        private void read(String text) {
            try {
                venue.read(VenueClient.parse(text), subscriber);
            } catch (VenueException e) {
                if (!complained) {
                    notes.accept("Skipped a message from " + venue.facts().name() + ": " + e.getMessage() + ".");
                }
                complained = true;
            }
        }
    }
}
