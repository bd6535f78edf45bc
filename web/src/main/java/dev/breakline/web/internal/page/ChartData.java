package dev.breakline.web.internal.page;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Segment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything on one symbol's chart. */
public record ChartData(
        String symbol,
        BarSeries bars,
        List<Segment> segments,
        List<Break> breaks,
        @Nullable Forecast forecast) {

    /** Whether a forecast belongs on a chart of prices; one of volumes does not. */
    public static boolean shows(Forecast forecast) {
        return forecast.getTarget().equals("close");
    }
}
