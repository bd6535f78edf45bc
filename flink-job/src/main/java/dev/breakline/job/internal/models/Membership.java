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
 * What a symbol owes its baskets. The breaks of a market's member and the verdicts on its flashes come from the watch on
 * its own move, once that is warm; so a symbol that joins a market with a history is never unwatched.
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
     * Passes on those of the symbol's findings that are not the market's to give. Its moves go to the market, which
     * writes each after an attribution.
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
