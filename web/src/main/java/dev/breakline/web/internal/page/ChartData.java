package dev.breakline.web.internal.page;

import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Segment;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Everything on one symbol's chart.
 *
 * @param lastEnd the end of the last bar, in milliseconds
 * @param dateShift for daily bars, how many milliseconds after its start the date in UTC is a bar's own
 * @param events its breaks, turns, and every record of its moves
 * @param market the one that it is a member of
 * @param memberMoves its members', if it is a market
 */
public record ChartData(
        String symbol,
        BarSeries bars,
        long lastEnd,
        @Nullable Long dateShift,
        List<Segment> segments,
        List<SpecificRecord> events,
        @Nullable Forecast forecast,
        @Nullable String market,
        List<MemberMoves.Column> memberMoves,
        boolean stale) {

    /** Whether a forecast belongs on a chart of prices; one of volumes does not. */
    public static boolean shows(Forecast forecast) {
        return forecast.getTarget().equals("close");
    }
}
