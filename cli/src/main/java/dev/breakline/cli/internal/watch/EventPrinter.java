package dev.breakline.cli.internal.watch;

import dev.breakline.alerts.internal.EventTape;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.topics.internal.Attributions;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultReader;
import dev.breakline.topics.internal.feeds.FeedBoard;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.ZoneId;

/** Prints each event that comes from now on, unless it was found in a new instrument's history. */
final class EventPrinter implements Workers.Task {
    private final ResultReader reader;
    private final Attributions parts;
    private final EventTape tape;

    EventPrinter(Connection connection, FeedBoard board, ZoneId zone, PrintWriter out, PrintWriter notes) {
        reader = new ResultReader(connection, EventTape.KINDS, false, notes::println);
        parts = new Attributions(connection);
        tape = new EventTape(
                zone, parts::of, (symbol, time) -> board.originOf(symbol, time) != FeedBoard.Origin.HISTORY, out);
    }

    @Override
    public void run() throws InterruptedException {
        try (reader;
                parts) {
            while (true) {
                tape.print(reader.poll(Duration.ofMillis(200)));
            }
        }
    }
}
