package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.chart.RecentCloses;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.topics.internal.ResultKind;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.avro.specific.SpecificRecord;

/** Prints flashes and breaks in a terminal, a line each. */
public final class EventTape {
    /** What to read for it. The bars tell how wide they are. */
    public static final List<ResultKind> KINDS = List.of(ResultKind.BARS, ResultKind.FLASHES, ResultKind.BREAKS);

    private final RecentCloses bars = new RecentCloses(false);
    private final Wording wording;
    private final BiPredicate<String, Instant> isNews;
    private final PrintWriter out;

    /** {@code isNews} is given a symbol and when its event was detected, and says whether to print it. */
    public EventTape(ZoneId zone, Wording.Parts parts, BiPredicate<String, Instant> isNews, PrintWriter out) {
        wording = new Wording(zone, bars::span, parts);
        this.isNews = isNews;
        this.out = out;
    }

    /** A confirmation gets no line, since its break has one. */
    public void print(List<SpecificRecord> results) {
        results.stream().filter(Bar.class::isInstance).map(Bar.class::cast).forEach(bars::add);
        for (SpecificRecord result : results) {
            if (result instanceof Break found && isNews.test(found.getSymbol(), found.getDetectedAt())) {
                out.println(wording.line(found));
            } else if (result instanceof Flash flash
                    && flash.getStatus() != FlashStatus.CONFIRMED
                    && isNews.test(flash.getSymbol(), flash.getDetectedAt())) {
                out.println(wording.line(flash));
            }
        }
    }
}
