package dev.breakline.job.internal.models;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import dev.breakline.schemas.FlashSeverity;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Kind;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A flash that awaits its verdict. */
final class OpenFlash {
    /**
     * A move that holds, but is too small for a jump, may still grow into one. It gets as many bars as a jump can take.
     */
    private static final int CLOSES_TO_GROW = 4;

    /** A move is over when less than this share of it is left. */
    private static final double LEFT_WHEN_OVER = 0.5;

    private final Flash raised;
    private final long barStart;
    private int closes;
    private double price;

    OpenFlash(Flash raised, long barStart) {
        this.raised = raised;
        this.barStart = barStart;
        price = raised.getPrice();
    }

    OpenFlash(String symbol, SnapshotReader in) {
        raised = new Flash(
                in.readString(),
                FlashStatus.RAISED,
                symbol,
                FlashDirection.valueOf(in.readString()),
                FlashSeverity.valueOf(in.readString()),
                Micros.toInstant(in.readLong()),
                Micros.toInstant(in.readLong()),
                in.readDouble(),
                in.readDouble(),
                null);
        barStart = in.readLong();
        closes = in.readInt();
        price = in.readDouble();
    }

    void save(SnapshotWriter out) {
        out.writeString(raised.getId());
        out.writeString(raised.getDirection().name());
        out.writeString(raised.getSeverity().name());
        out.writeLong(Micros.of(raised.getTime()));
        out.writeLong(Micros.of(raised.getDetectedAt()));
        out.writeDouble(raised.getBefore());
        out.writeDouble(raised.getPrice());
        out.writeLong(barStart);
        out.writeInt(closes);
        out.writeDouble(price);
    }

    FlashDirection direction() {
        return raised.getDirection();
    }

    long barStart() {
        return barStart;
    }

    /** Returns the verdict that a closed bar and its breaks give, if any. While the detector is undecided, so is this. */
    @Nullable
    Flash judge(Bar bar, List<Break> breaks, boolean undecided) {
        if (Micros.of(bar.getTime()) < barStart) {
            return null;
        }
        closes++;
        price = bar.getClose();
        for (Break found : breaks) {
            if (found.getKind() != Kind.VOLATILITY
                    && found.getDirection().name().equals(direction().name())) {
                return verdict(FlashStatus.CONFIRMED, bar.getEnd(), found.getId());
            }
        }
        double left = (price - raised.getBefore()) / (raised.getPrice() - raised.getBefore());
        return !undecided && (left < LEFT_WHEN_OVER || closes >= CLOSES_TO_GROW) ? withdrawn(bar.getEnd()) : null;
    }

    Flash withdrawn(Instant at) {
        return verdict(FlashStatus.WITHDRAWN, at, null);
    }

    private Flash verdict(FlashStatus status, Instant at, @Nullable String breakId) {
        return new Flash(
                raised.getId(),
                status,
                raised.getSymbol(),
                raised.getDirection(),
                raised.getSeverity(),
                raised.getTime(),
                at,
                raised.getBefore(),
                price,
                breakId);
    }
}
