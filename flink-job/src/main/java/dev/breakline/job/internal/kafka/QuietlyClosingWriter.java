package dev.breakline.job.internal.kafka;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.sink2.CommittingSinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connector's writer, except that closing it does not throw. After sends have timed out, as over a sleep, the
 * connector throws again while the failed task is cleaned up, and Flink answers that by ending the whole TaskManager.
 * Nothing is lost: a send that failed has also failed the flush of any checkpoint that covers it.
 */
record QuietlyClosingWriter<T, S, C>(StatefulSinkWriter<T, S> writer, CommittingSinkWriter<T, C> committing)
        implements StatefulSinkWriter<T, S>, CommittingSinkWriter<T, C> {
    private static final Logger LOG = LoggerFactory.getLogger(QuietlyClosingWriter.class);

    static <T, S, C, W extends StatefulSinkWriter<T, S> & CommittingSinkWriter<T, C>>
            QuietlyClosingWriter<T, S, C> around(W writer) {
        return new QuietlyClosingWriter<>(writer, writer);
    }

    @Override
    public void write(T element, Context context) throws IOException, InterruptedException {
        writer.write(element, context);
    }

    @Override
    public void writeWatermark(Watermark watermark) throws IOException, InterruptedException {
        writer.writeWatermark(watermark);
    }

    @Override
    public void flush(boolean endOfInput) throws IOException, InterruptedException {
        writer.flush(endOfInput);
    }

    @Override
    public Collection<C> prepareCommit() throws IOException, InterruptedException {
        return committing.prepareCommit();
    }

    @Override
    public List<S> snapshotState(long checkpointId) throws IOException {
        return writer.snapshotState(checkpointId);
    }

    @Override
    public void close() throws Exception {
        try {
            writer.close();
        } catch (IOException | RuntimeException e) {
            LOG.info("The results' writer closed with a failure", e);
        }
    }
}
