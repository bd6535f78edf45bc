package dev.breakline.core.internal.tick;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;

/** What enters the job. Rejects travel with the ticks, so that one sink and one transaction serve every topic. */
public sealed interface Arrival {
    /** The key. */
    String symbol();

    /**
     * A tick and where it came from.
     *
     * @param open NaN, like {@code high} and {@code low}, unless the tick stands for a whole bar
     * @param partition {@link #FILE} where the source is a file
     * @param position the offset in the partition, or the line in the file
     */
    record Tick(
            String symbol,
            long time,
            double price,
            double size,
            double open,
            double high,
            double low,
            String source,
            int partition,
            long position)
            implements Arrival {
        public static final int FILE = -1;

        public static Tick trade(
                String symbol, long time, double price, double size, String source, int partition, long position) {
            return new Tick(symbol, time, price, size, Double.NaN, Double.NaN, Double.NaN, source, partition, position);
        }

        /** A record that is the given line of a source that is no topic. */
        public static Tick of(dev.breakline.schemas.Tick record, String source, long line) {
            return new Tick(
                    record.getSymbol(),
                    Micros.of(record.getTime()),
                    record.getPrice(),
                    record.getSize(),
                    Objects.requireNonNullElse(record.getOpen(), Double.NaN),
                    Objects.requireNonNullElse(record.getHigh(), Double.NaN),
                    Objects.requireNonNullElse(record.getLow(), Double.NaN),
                    source,
                    FILE,
                    line);
        }

        public boolean isBar() {
            return !Double.isNaN(open) || !Double.isNaN(high) || !Double.isNaN(low);
        }

        public dev.breakline.schemas.Tick toRecord() {
            return new dev.breakline.schemas.Tick(
                    symbol,
                    Micros.toInstant(time),
                    price,
                    size,
                    Double.isNaN(open) ? null : open,
                    Double.isNaN(high) ? null : high,
                    Double.isNaN(low) ? null : low);
        }

        public Refused refuse(RejectReason reason, String detail) {
            Refused refused = Refused.of(reason, detail, source, partition, position, RecordJson.write(toRecord()));
            refused.reject.setSymbol(Refused.cut(symbol));
            return refused;
        }
    }

    /**
     * An exchange's feed vouches that every trade of the symbol before a time has been sent.
     *
     * @param retired whether the symbol is no longer fed
     */
    record FeedWord(String symbol, long completeThrough, boolean retired, Standing standing) implements Arrival {
        /** Whether what is not sent yet is worth waiting for. */
        public enum Standing {
            UP,
            DOWNLOADING,
            DOWN
        }
    }

    /** A record that will be in no bar. */
    record Refused(Reject reject) implements Arrival {
        public static final int LONGEST_TEXT = 1_024;

        public static Refused of(
                RejectReason reason, String detail, String source, int partition, long position, String payload) {
            boolean file = partition == Tick.FILE;
            return new Refused(new Reject(
                    reason,
                    cut(detail),
                    null,
                    source,
                    file ? position : null,
                    file ? null : partition,
                    file ? null : position,
                    cut(payload),
                    Instant.now().truncatedTo(ChronoUnit.MICROS)));
        }

        @Override
        public String symbol() {
            return reject.getSymbol() == null ? "" : reject.getSymbol();
        }

        private static String cut(String text) {
            if (text.length() <= LONGEST_TEXT) {
                return text;
            }
            boolean splitsAPair = Character.isHighSurrogate(text.charAt(LONGEST_TEXT - 1));
            return text.substring(0, splitsAPair ? LONGEST_TEXT - 1 : LONGEST_TEXT);
        }
    }
}
