package dev.breakline.flink.internal;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.models.RefitMetrics;
import dev.breakline.job.internal.models.SymbolModels;
import dev.breakline.schemas.Bar;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** What the job's models have learnt from one symbol's closed bars. */
final class History {
    private static final int VERSION = 1;

    private final SymbolModels models;

    History(String symbol, JobSettings settings) {
        models = new SymbolModels(symbol, settings);
    }

    History(String symbol, JobSettings settings, SnapshotReader in) {
        in.readVersion("history", VERSION);
        String saved = in.readString();
        String wanted = settings.of(symbol).bars().grid().toString();
        if (!saved.equals(wanted)) {
            throw new UsageException(
                    "the saved state of %s has bars of %s, not %s; keep its --bar, --bar-zone and --session, or use a new uid"
                            .formatted(symbol, saved, wanted));
        }
        models = new SymbolModels(symbol, settings, in);
    }

    /** Nothing may be written after this, since the models can leave their own end unread. */
    void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeString(rule().grid().toString());
        models.save(out);
    }

    BarRule rule() {
        return models.rule();
    }

    void add(Bar bar, RefitMetrics refits, Consumer<SpecificRecord> results) {
        models.followUp(models.detect(bar, results), results, refits::measure);
    }
}
