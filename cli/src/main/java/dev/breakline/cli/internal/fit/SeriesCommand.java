package dev.breakline.cli.internal.fit;

import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.List;

/** A method that fits each series alone. */
abstract class SeriesCommand extends MethodCommand {
    /** The longest series that the method takes. */
    abstract int mostValues();

    /** Fits one series, whose logarithms have been taken if the user asked for that. */
    abstract Report fit(PriceSeries series);

    @Override
    void run(ReportPrinter output) {
        for (PriceSeries series : readSeries(mostValues())) {
            output.attempt(series.symbol(), () -> List.of(fit(transformed(series))));
        }
    }
}
