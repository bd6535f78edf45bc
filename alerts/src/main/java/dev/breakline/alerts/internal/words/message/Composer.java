package dev.breakline.alerts.internal.words.message;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.internal.words.chart.Sketch;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Severity;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Puts alerts into words for one reader. Each attempt is worded afresh, so that a flash can say how late it is. */
public final class Composer {

    private final Wording wording;
    private final NewsMessages news;

    /** {@code charts} gives the chart of an event, or null. */
    public Composer(Wording wording, Function<Event, @Nullable Sketch> charts) {
        this.wording = wording;
        news = new NewsMessages(wording, charts);
    }

    public Message message(Alert alert, Instant now) {
        if (alert instanceof Alert.News fresh) {
            return news.of(fresh, now);
        }
        if (alert instanceof Alert.Revision revision) {
            return news.of(revision, now);
        }
        return alert instanceof Alert.Notice notice ? of(notice) : SummaryMessages.of((Alert.Summary) alert, wording);
    }

    private static Message of(Alert.Notice notice) {
        return new Message(
                new Message.Subject("BreaklineNotice", notice.id(), Severity.WARNING, Map.of()),
                notice.resolves() ? Message.Tone.ALL_CLEAR : Message.Tone.ALARM,
                Printable.of(
                        notice.resolves()
                                ? StringUtils.capitalize(notice.headline())
                                : "WARNING: " + notice.headline()),
                notice.details().lines().map(Printable::of).collect(Collectors.joining("\n")),
                List.of(),
                List.of(),
                null,
                null);
    }
}
