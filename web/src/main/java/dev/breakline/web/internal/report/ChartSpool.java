package dev.breakline.web.internal.report;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Segment;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a report's charts draw until the replay ends, since only then is it known which symbols get a chart and which
 * bars a close-up. Bars and segments wait in a temporary file, which is far quicker to read than their JSON.
 */
final class ChartSpool implements Closeable {
    private static final byte BAR = 0;
    private static final byte SEGMENT = 1;

    /** More than any record takes, as a symbol's length is limited. */
    private static final int LONGEST = 1 << 12;

    /** Its times are in milliseconds. */
    record SpooledBar(
            String symbol,
            long start,
            long end,
            double open,
            double high,
            double low,
            double close,
            double volume,
            boolean warmingUp) {}

    private final FileChannel file;
    private final ByteBuffer bytes = ByteBuffer.allocateDirect(1 << 16).order(ByteOrder.nativeOrder());
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> symbols = new ArrayList<>();
    private final Map<String, Forecast> lastForecasts = new HashMap<>();

    ChartSpool(Path scratch) throws IOException {
        file = FileChannel.open(
                Files.createTempFile(scratch, "breakline-", ".charts"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Takes any result, in the job's order. */
    void add(SpecificRecord result) throws IOException {
        if (result instanceof Bar bar) {
            begin(BAR, bar.getSymbol());
            bytes.putLong(bar.getTime().toEpochMilli()).putLong(bar.getEnd().toEpochMilli());
            bytes.putDouble(bar.getOpen()).putDouble(bar.getHigh()).putDouble(bar.getLow());
            bytes.putDouble(bar.getClose()).putDouble(bar.getVolume()).put((byte) (bar.getWarmingUp() ? 1 : 0));
        } else if (result instanceof Segment segment) {
            begin(SEGMENT, segment.getSymbol());
            byte[] id = segment.getId().getBytes(StandardCharsets.UTF_8);
            bytes.putInt(id.length).put(id);
            bytes.putLong(Micros.of(segment.getStart())).putLong(Micros.of(segment.getEnd()));
            bytes.putDouble(segment.getStartPrice())
                    .putDouble(segment.getEndPrice())
                    .putInt(segment.getBars());
            bytes.putDouble(segment.getSlope()).putDouble(segment.getStrength());
            bytes.put((byte) (segment.getSettled() ? 1 : 0)).putLong(Micros.of(segment.getDetectedAt()));
        } else if (result instanceof Forecast forecast) {
            lastForecasts.put(forecast.getSymbol(), forecast);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    @Nullable
    Forecast lastForecast(String symbol) {
        return lastForecasts.get(symbol);
    }

    /** Hands over the bars and segments in the order added. Nothing can be added afterwards. */
    void read(Consumer<SpooledBar> bars, Consumer<Segment> segments) throws IOException {
        drain();
        file.position(0);
        for (bytes.flip(); fill(); ) {
            byte kind = bytes.get();
            String symbol = symbols.get(bytes.getInt());
            if (kind == BAR) {
                bars.accept(readBar(symbol));
            } else {
                segments.accept(readSegment(symbol));
            }
        }
    }

    private SpooledBar readBar(String symbol) {
        return new SpooledBar(
                symbol,
                bytes.getLong(),
                bytes.getLong(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.get() != 0);
    }

    private Segment readSegment(String symbol) {
        byte[] id = new byte[bytes.getInt()];
        bytes.get(id);
        return new Segment(
                new String(id, StandardCharsets.UTF_8),
                symbol,
                readTime(),
                readTime(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getInt(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.get() != 0,
                readTime());
    }

    private Instant readTime() {
        return Micros.toInstant(bytes.getLong());
    }

    private void begin(byte kind, String symbol) throws IOException {
        if (bytes.remaining() < LONGEST) {
            drain();
        }
        Integer number = numbers.get(symbol);
        if (number == null) {
            number = symbols.size();
            numbers.put(symbol, number);
            symbols.add(symbol);
        }
        bytes.put(kind).putInt(number);
    }

    private void drain() throws IOException {
        for (bytes.flip(); bytes.hasRemaining(); ) {
            file.write(bytes);
        }
        bytes.clear();
    }

    /** Makes sure that the next record is whole in the buffer, and says whether there is one. */
    private boolean fill() throws IOException {
        while (bytes.remaining() < LONGEST && file.position() < file.size()) {
            file.read(bytes.compact());
            bytes.flip();
        }
        return bytes.hasRemaining();
    }
}
