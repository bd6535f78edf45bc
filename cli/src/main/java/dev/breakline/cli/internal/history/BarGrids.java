package dev.breakline.cli.internal.history;

import dev.breakline.ingest.internal.exchange.BarGrid;
import dev.breakline.job.internal.config.JobSettings;

/** Tells a feed or a download where the job's bars begin. */
public final class BarGrids {
    private BarGrids() {}

    public static BarGrid of(JobSettings job, String symbol) {
        return BarGrid.of(job.of(symbol).bars().width());
    }
}
