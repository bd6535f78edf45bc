package dev.breakline.benchmarks.speed;

import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Topics;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;

/**
 * Sends a {@link TickTape} to an embedded broker as ready-made requests. Kafka's producer spends as much on a tick as the
 * job does, which on one small machine would leave the job no room.
 */
final class TapeFeeder implements AutoCloseable {
    /** Fills the partitions' batches about as far as {@code breakline feed} does. */
    private static final int TICKS_PER_REQUEST = 16_000;

    private final ProduceRequests requests;
    private final Socket socket;

    TapeFeeder(EmbeddedBroker broker, Connection connection) throws IOException {
        String topic = connection.ticksTopic();
        try (var topics = new Topics(connection);
                var consumer = connection.openConsumer()) {
            topics.create(List.of(topic));
            // A partition takes requests once it can tell its end.
            int ready = 0;
            do {
                consumer.endOffsets(Set.of(new TopicPartition(topic, ready++)));
            } while (ready < consumer.partitionsFor(topic).size());
            requests = new ProduceRequests(connection, ready);
        }
        socket = new Socket(InetAddress.getLoopbackAddress(), broker.port());
        socket.setTcpNoDelay(true);
    }

    /** Sends enough bars to warm the models, and returns the number of ticks. */
    long sendHistory(TickTape tape) throws IOException {
        long ticks = (long) tape.symbols() * TickTape.BARS_OF_HISTORY;
        send(tape::nextOfHistory, ticks);
        return ticks;
    }

    void send(Supplier<Tick> tape, long ticks) throws IOException {
        for (long sent = 1; sent <= ticks; sent++) {
            requests.add(tape.get());
            if (sent % TICKS_PER_REQUEST == 0 || sent == ticks) {
                send(requests.pack());
            }
        }
    }

    /** Waits for the broker to take it. */
    private void send(byte[] request) throws IOException {
        OutputStream out = socket.getOutputStream();
        out.write(ByteBuffer.allocate(Integer.BYTES).putInt(request.length).array());
        out.write(request);
        var in = new DataInputStream(socket.getInputStream());
        ProduceRequests.requireSuccess(in.readNBytes(in.readInt()));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
