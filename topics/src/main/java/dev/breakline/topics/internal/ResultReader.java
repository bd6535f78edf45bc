package dev.breakline.topics.internal;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** Reads committed results from the output topics. Not thread-safe; interrupt its thread to stop it. */
public final class ResultReader implements AutoCloseable {
    private final ResultDecoder decoder;
    private final Consumer<String> onUnreadable;
    private final TopicReader reader;

    /** A message that is no such result is skipped, and described to {@code onUnreadable}. */
    public ResultReader(
            Connection connection,
            Collection<ResultKind> outputs,
            boolean fromBeginning,
            Consumer<String> onUnreadable) {
        decoder = new ResultDecoder(connection, outputs);
        this.onUnreadable = onUnreadable;
        reader = new TopicReader(connection, decoder.topics(), fromBeginning);
    }

    /** Returns the next results, or none after the wait. A symbol's results of one kind come in order. */
    public List<SpecificRecord> poll(Duration wait) throws InterruptedException {
        return decoder.decode(reader.poll(wait), onUnreadable);
    }

    /** Whether everything that was committed when the reader opened has been returned. */
    public boolean caughtUp() {
        return reader.caughtUp();
    }

    @Override
    public void close() {
        reader.close();
    }
}
