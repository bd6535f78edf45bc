package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.internal.words.chart.RecentCloses;
import dev.breakline.core.internal.common.BoundedMap;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Scale;
import dev.breakline.topics.internal.feeds.FeedBoard;
import dev.breakline.topics.internal.mutes.Mute;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What is known beside the events, and shared by all routes. Any thread may use it. */
public final class Facts {

    private static final int MOST_REMEMBERED = 100_000;

    private final RecentCloses closes = new RecentCloses();
    private final Map<String, Attribution> parts = new BoundedMap<>(MOST_REMEMBERED);
    private final Map<String, Scale> scales = new BoundedMap<>(MOST_REMEMBERED, true);
    private final FeedBoard feeds;
    private final Function<Instant, List<Mute>> mutes;

    /** Knows of no feed and no mute, as in a replay. */
    public Facts() {
        this(FeedBoard.empty(), now -> List.of());
    }

    /** {@code mutes} gives those in force at a time. */
    public Facts(FeedBoard feeds, Function<Instant, List<Mute>> mutes) {
        this.feeds = feeds;
        this.mutes = mutes;
    }

    /** Takes in a bar, an attribution or a scale. */
    public synchronized void add(SpecificRecord record) {
        if (record instanceof Bar bar) {
            closes.add(bar);
        } else if (record instanceof Attribution part) {
            parts.put(part.getBreakId(), part);
        } else if (record instanceof Scale scale) {
            scales.put(scale.getSymbol(), scale);
        }
    }

    public Wording wording(ZoneId zone) {
        return new Wording(zone, closes::span, this::marketPartOf, closes);
    }

    public RecentCloses closes() {
        return closes;
    }

    public FeedBoard feeds() {
        return feeds;
    }

    public FeedBoard.Origin originOf(Event event) {
        return feeds.originOf(event.symbol(), event.detectedAt());
    }

    public synchronized @Nullable Attribution marketPartOf(String eventKey) {
        return parts.get(eventKey);
    }

    public synchronized @Nullable Scale scaleOf(String symbol) {
        return scales.get(symbol);
    }

    public List<Mute> mutesOf(String route, Instant now) {
        return mutes.apply(now).stream().filter(mute -> mute.appliesTo(route)).toList();
    }
}
