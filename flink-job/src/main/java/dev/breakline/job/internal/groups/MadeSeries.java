package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.groups.RowModel.Outlet;
import dev.breakline.job.internal.models.SymbolModels;
import dev.breakline.job.internal.models.SymbolModels.Detection;
import dev.breakline.schemas.Bar;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * An index, spread or ratio, with the same models as any symbol. Only its closes are known, so each bar opens at the
 * last close and has no ticks and no volume.
 */
final class MadeSeries {
    private final String symbol;
    private final long expiry;
    private final SymbolModels models;
    private long lastStart;
    private double lastClose = Double.NaN;

    MadeSeries(String symbol, JobSettings job, @Nullable SnapshotReader saved) {
        this.symbol = symbol;
        expiry = job.expiry(job.of(symbol).bars());
        if (saved == null) {
            models = new SymbolModels(symbol, job);
        } else {
            lastStart = saved.readLong();
            lastClose = saved.readDouble();
            models = new SymbolModels(symbol, job, saved);
        }
    }

    /** Must come last in a state: a job without forecasts leaves its end unread. */
    void save(SnapshotWriter out) {
        out.writeLong(lastStart);
        out.writeDouble(lastClose);
        models.save(out);
    }

    boolean isUndecided() {
        return models.alarms().isUndecided();
    }

    void add(CrossSection row, double close, Consumer<SpecificRecord> findings, Outlet out) {
        double open = Double.isNaN(lastClose) || row.start() - lastStart > expiry ? close : lastClose;
        lastStart = row.start();
        lastClose = close;
        var bar = new Bar(
                symbol,
                Micros.toInstant(row.start()),
                Micros.toInstant(row.end()),
                open,
                Math.max(open, close),
                Math.min(open, close),
                close,
                0.0,
                0L,
                false);
        Detection detection = models.detect(bar, findings);
        bar.setWarmingUp(models.alarms().warmingUp());
        models.followUp(detection, out::result, out::refit);
        out.result(bar);
    }
}
