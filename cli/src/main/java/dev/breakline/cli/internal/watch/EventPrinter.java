package dev.breakline.cli.internal.watch;

import dev.breakline.alerts.internal.words.BreakWords;
import dev.breakline.ingest.internal.common.Workers;
import dev.breakline.schemas.Break;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.ResultReader;
import dev.breakline.topics.internal.feeds.FeedBoard;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Prints each event that comes from now on, unless it was found in downloaded history. */
final class EventPrinter implements Workers.Task {
    private final ResultReader reader;
    private final FeedBoard board;
    private final PrintWriter out;

    EventPrinter(Connection connection, FeedBoard board, PrintWriter out, PrintWriter notes) {
        reader = new ResultReader(connection, List.of(ResultKind.BREAKS), false, notes::println);
        this.board = board;
        this.out = out;
    }

    @Override
    public void run() throws InterruptedException {
        try (reader) {
            while (true) {
                reader.poll(Duration.ofMillis(200)).forEach(this::print);
            }
        }
    }

    private void print(SpecificRecord event) {
        if (event instanceof Break found && board.isNews(found.getSymbol(), found.getDetectedAt())) {
            out.println(BreakWords.line(found));
        }
    }
}
