package dev.breakline.benchmarks.speed;

import dev.breakline.cli.Main;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Messages;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.ResultReader;
import dev.breakline.topics.internal.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * From a jump's ticks to the webhook, for its flash and for its break. {@code run} and {@code alert --flashes} are
 * processes of their own at default settings. The symbols tick in real time, and one of them jumps in each round.
 */
public final class Latency implements AutoCloseable {
    private static final int SYMBOLS = 200;

    /** So that the jumps fall evenly over two bars. */
    private static final Duration ROUND = Duration.ofMinutes(2).dividedBy(SYMBOLS);

    private static final int BARS_OF_HISTORY = 200;
    private static final int QUIET_ROUNDS = 25;
    private static final Duration PATIENCE = Duration.ofMinutes(7);

    private final Messages messages;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Random random = new Random(1);
    private final double[] prices = new double[SYMBOLS];
    /** When each symbol's second tick at its new price was sent. */
    private final Map<String, Long> raisedAt = new HashMap<>();

    private Latency(Connection connection) {
        try (var topics = new Topics(connection)) {
            topics.create(List.of(connection.ticksTopic(), connection.topic(ResultKind.BARS)));
        }
        messages = new Messages(connection);
        producer = new KafkaProducer<>(
                connection.properties(Map.of(ProducerConfig.LINGER_MS_CONFIG, "0")),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        Arrays.fill(prices, 200);
    }

    public static void report(Path scratch) throws Exception {
        try (var broker = EmbeddedBroker.start(0, scratch.resolve("kafka"));
                var market = new Latency(Connection.to(broker.address()));
                var webhook = new TimedWebhook()) {
            String kafka = "--bootstrap-servers=" + broker.address();
            String refused = "--refused-file=" + scratch.resolve("refused.jsonl");
            try (var job = new Fork(
                            Main.class, "run", kafka, "--state-dir=" + scratch.resolve("state"), "--metrics-port=0");
                    var alert =
                            new Fork(Main.class, "alert", kafka, refused, "--flashes", "--webhook=" + webhook.url())) {
                job.ignoreOutput();
                alert.ignoreOutput();
                market.sendHistory();
                awaitBars(Connection.to(broker.address()));
                market.tradeUntilAllBreak(webhook);
            }
            market.print("From the tick that raises a flash to the webhook", webhook.flashes);
            market.print("From the same tick to its break at the webhook", webhook.jumps);
        }
    }

    @Override
    public void close() {
        producer.close();
    }

    /** Two ticks a bar, as one would pass for a row of closes. */
    private void sendHistory() {
        Duration step = Duration.ofSeconds(30);
        Instant now = Instant.now();
        for (int ago = 2 * BARS_OF_HISTORY; ago > 0; ago--) {
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                send(symbol, now.minus(step.multipliedBy(ago)), step);
            }
        }
    }

    private static void awaitBars(Connection connection) throws InterruptedException {
        long giveUp = System.nanoTime() + PATIENCE.toNanos();
        try (var bars = new ResultReader(connection, List.of(ResultKind.BARS), true, unreadable -> {})) {
            for (long read = 0;
                    read < SYMBOLS * (BARS_OF_HISTORY - 2L);
                    read += bars.poll(ROUND).size()) {
                if (System.nanoTime() > giveUp) {
                    throw new IllegalStateException("The job made no bars of the history");
                }
            }
        }
    }

    private void tradeUntilAllBreak(TimedWebhook webhook) {
        long started = System.nanoTime();
        for (long round = 0; round < PATIENCE.dividedBy(ROUND) && webhook.jumps.size() < SYMBOLS; round++) {
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                long due = started + (round * SYMBOLS + symbol) * ROUND.toNanos() / SYMBOLS;
                LockSupport.parkNanos(due - System.nanoTime());
                if (round == QUIET_ROUNDS + symbol) {
                    prices[symbol] += 6;
                } else if (round == QUIET_ROUNDS + symbol + 1) {
                    raisedAt.put(name(symbol), System.nanoTime());
                }
                send(symbol, Instant.now(), ROUND);
            }
        }
    }

    /** A walk of 0.2 a minute. */
    @SuppressWarnings("FutureReturnValueIgnored") // a lost tick shows as a jump that was never heard of
    private void send(int symbol, Instant time, Duration sinceLast) {
        prices[symbol] += 0.2 * Math.sqrt(sinceLast.toMillis() / 6e4) * random.nextGaussian();
        producer.send(messages.of(new Tick(name(symbol), time, prices[symbol], 100.0, null, null, null)));
    }

    private void print(String what, Map<String, Long> heardAt) {
        var millis = new ReportLines.Sample();
        raisedAt.forEach((symbol, sent) -> {
            Long heard = heardAt.get(symbol);
            millis.add(heard == null ? Double.POSITIVE_INFINITY : (heard - sent) / 1e6);
        });
        System.out.printf(
                Locale.ROOT,
                "%s, of %d jumps: least %,.0f ms, median %,.0f ms, 90th percentile %,.0f ms, 99th %,.0f ms%n",
                what,
                raisedAt.size(),
                millis.quantile(0),
                millis.quantile(0.5),
                millis.quantile(0.9),
                millis.quantile(0.99));
    }

    private static String name(int symbol) {
        return "S" + symbol;
    }
}
