package dev.breakline.job.internal.models;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.MemberEvent;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Sends a symbol's bars, flashes and moves to the baskets that hold it, and decides which of its findings the symbol
 * still writes itself.
 *
 * <p>A market member's breaks and verdicts come from the detector of its own move, once that has warmed up. Until then
 * the symbol's plain detector gives them, so a symbol that joins a market is never unwatched.
 */
final class Membership {
    private final List<Basket> baskets;
    private final @Nullable Basket market;
    private final List<String> flashesHandedOver = new ArrayList<>(0);
    private int barsInMarket;

    Membership(List<Basket> baskets) {
        this.baskets = baskets;
        market = baskets.stream().filter(Basket::isMarket).findFirst().orElse(null);
    }

    void restore(SnapshotReader in) {
        barsInMarket = in.readInt();
        for (int left = in.readInt(); left > 0; left--) {
            flashesHandedOver.add(in.readString());
        }
        if (market == null) {
            barsInMarket = 0;
            flashesHandedOver.clear();
        }
    }

    void save(SnapshotWriter out) {
        out.writeInt(barsInMarket);
        out.writeInt(flashesHandedOver.size());
        flashesHandedOver.forEach(out::writeString);
    }

    void tell(Bar bar, double shares, Consumer<MemberEvent> toBaskets) {
        if (market != null && !isHandedOver()) {
            barsInMarket++;
        }
        for (Basket basket : baskets) {
            toBaskets.accept(new MemberEvent.Priced(
                    basket.name(),
                    bar.getSymbol(),
                    Micros.of(bar.getTime()),
                    Micros.of(bar.getEnd()),
                    bar.getClose(),
                    shares));
        }
    }

    void tell(Flash raised, long barStart, Consumer<MemberEvent> toBaskets) {
        if (market != null && isHandedOver()) {
            flashesHandedOver.add(raised.getId());
            toBaskets.accept(new MemberEvent.Flashed(market.name(), raised, barStart));
        }
    }

    /**
     * Returns a consumer of the symbol's findings that drops those which its market will give instead. Moves go to the
     * market, which writes each one after its attribution.
     */
    Consumer<SpecificRecord> sift(Consumer<SpecificRecord> findings, Consumer<MemberEvent> toBaskets) {
        if (market == null) {
            return findings;
        }
        return found -> {
            if (found instanceof Move move) {
                toBaskets.accept(new MemberEvent.Moved(market.name(), move));
            } else if (!(found instanceof Flash verdict
                    ? flashesHandedOver.remove(verdict.getId())
                    : found instanceof Break && isHandedOver())) {
                findings.accept(found);
            }
        };
    }

    private boolean isHandedOver() {
        return barsInMarket >= BreakDetector.WARM_UP_BARS;
    }
}
