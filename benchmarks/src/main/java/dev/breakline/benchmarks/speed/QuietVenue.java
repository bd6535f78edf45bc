package dev.breakline.benchmarks.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A market in which nothing happens, on loopback, in Coinbase's words. Each product is a random walk that trades at even
 * steps and has a heartbeat every second. No two products trade at the same moment, which would let them share a write.
 */
final class QuietVenue implements AutoCloseable {
    private static final long SECOND = 1_000;
    private static final long MINUTE = 60 * SECOND;
    private static final double SIGMA_A_SECOND = 1e-4;

    /** The products walk the same path, this many trades apart. */
    private static final int STRIDE = 4_001;

    private final int products;
    private final long step;
    private final long opening =
            Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(3)).toEpochMilli();
    private final double[] walk;
    private final Map<Integer, Long> fallenFrom = new ConcurrentHashMap<>();
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();

    QuietVenue(int products, int secondsBetweenTrades) throws IOException {
        this.products = products;
        step = secondsBetweenTrades * SECOND;
        walk = new double[(int) (Duration.ofDays(5).toMillis() / step) + products * STRIDE];
        var random = new Random(1);
        for (int i = 1; i < walk.length; i++) {
            walk[i] = walk[i - 1] + SIGMA_A_SECOND * Math.sqrt(secondsBetweenTrades) * random.nextGaussian();
        }
        threads.execute(this::accept);
    }

    /** What makes {@code watch} follow all its products. */
    List<String> arguments() {
        String url = "--exchange-url=coinbase=http://127.0.0.1:" + server.getLocalPort();
        return IntStream.rangeClosed(0, products)
                .mapToObj(product -> product == products ? url : symbol(product))
                .toList();
    }

    static String symbol(int product) {
        return "coinbase:P" + product + "-USD";
    }

    /** Makes a product fall by 3% in a moment, and returns when its second trade at the new price will be. */
    Instant fall(int product) {
        long first = lastId(product, System.currentTimeMillis()) + 2;
        fallenFrom.put(product, first);
        return Instant.ofEpochMilli(firstTime(product) + (first + 1) * step);
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = server.accept();
                threads.execute(() -> serve(socket));
            }
        } catch (IOException closed) {
            // The measurement is over.
        }
    }

    private void serve(Socket socket) {
        try (socket) {
            socket.setTcpNoDelay(true);
            String request = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n"));
            OutputStream out = socket.getOutputStream();
            Optional<String> key = find("Sec-WebSocket-Key: (\\S+)", request);
            out.write(key.map(QuietVenue::upgrade)
                    .orElseGet(() -> "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n" + answer(request))
                    .getBytes(StandardCharsets.UTF_8));
            if (key.isPresent()) {
                stream(out);
            }
        } catch (IOException | InterruptedException gone) {
            // One side has left.
        }
    }

    private static String upgrade(String key) {
        return "HTTP/1.1 101 Switching\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                + Base64.getEncoder().encodeToString(DigestUtils.sha1(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"))
                + "\r\n\r\n";
    }

    private void stream(OutputStream out) throws IOException, InterruptedException {
        long told = System.currentTimeMillis();
        while (true) {
            Thread.sleep(1);
            long now = System.currentTimeMillis();
            for (int product = 0; product < products; product++) {
                String name = "\"product_id\":\"P" + product + "-USD\",";
                long last = lastId(product, now);
                for (long id = lastId(product, told) + 1; id <= last; id++) {
                    send(out, "{\"type\":\"match\"," + name + trade(product, id) + "}");
                }
                if (now / SECOND > told / SECOND) {
                    String beat = "\"last_trade_id\":" + last + ",\"time\":\"" + Instant.ofEpochMilli(now) + "\"";
                    send(out, "{\"type\":\"heartbeat\"," + name + beat + "}");
                }
            }
            told = now;
        }
    }

    private static void send(OutputStream out, String message) throws IOException {
        byte[] text = message.getBytes(StandardCharsets.UTF_8);
        ByteBuffer frame = ByteBuffer.allocate(4 + text.length).put((byte) 0x81);
        if (text.length < 126) {
            frame.put((byte) text.length);
        } else {
            frame.put((byte) 126).putShort((short) text.length);
        }
        out.write(frame.put(text).array(), 0, frame.position());
    }

    private String answer(String request) {
        int product = Integer.parseInt(find("/products/P(\\d+)", request).orElseThrow());
        if (request.contains("/candles")) {
            long start =
                    Instant.parse(find("start=([^& ]+)", request).orElseThrow()).toEpochMilli();
            long end =
                    Instant.parse(find("end=([^& ]+)", request).orElseThrow()).toEpochMilli();
            return LongStream.iterate(start, time -> time <= end, time -> time + MINUTE)
                    .mapToObj(time -> candle(product, time))
                    .collect(Collectors.joining(",", "[", "]"));
        }
        long newest = Math.min(
                lastId(product, System.currentTimeMillis()),
                find("after=(\\d+)", request).map(Long::parseLong).orElse(Long.MAX_VALUE) - 1);
        return LongStream.iterate(newest, id -> id - 1)
                .limit(Long.parseLong(find("limit=(\\d+)", request).orElseThrow()))
                .mapToObj(id -> "{" + trade(product, id) + "}")
                .collect(Collectors.joining(",", "[", "]"));
    }

    private String candle(int product, long start) {
        long first = lastId(product, start - 1) + 1;
        long last = lastId(product, start + MINUTE - 1);
        DoubleSummaryStatistics prices = LongStream.rangeClosed(first, last)
                .mapToDouble(id -> price(product, id))
                .summaryStatistics();
        return "[%s,%s,%s,%s,%s,%s]"
                .formatted(
                        start / SECOND,
                        prices.getMin(),
                        prices.getMax(),
                        price(product, first),
                        price(product, last),
                        LongStream.rangeClosed(first, last)
                                .mapToDouble(QuietVenue::size)
                                .sum());
    }

    private String trade(int product, long id) {
        return "\"trade_id\":%s,\"time\":\"%s\",\"price\":\"%s\",\"size\":\"%s\""
                .formatted(id, Instant.ofEpochMilli(firstTime(product) + id * step), price(product, id), size(id));
    }

    private long lastId(int product, long time) {
        return (time - firstTime(product)) / step;
    }

    private long firstTime(int product) {
        return opening + step * product / products;
    }

    private double price(int product, long id) {
        double cents = id < fallenFrom.getOrDefault(product, Long.MAX_VALUE) ? 100_000 : 97_000;
        return Math.round(cents * Math.exp(walk[product * STRIDE + (int) id])) / 100.0;
    }

    private static double size(long id) {
        return (1 + new Random(id * id).nextInt(100_000)) / 1e4;
    }

    private static Optional<String> find(String pattern, String request) {
        return Optional.of(Pattern.compile(pattern).matcher(request))
                .filter(Matcher::find)
                .map(found -> found.group(1));
    }
}
