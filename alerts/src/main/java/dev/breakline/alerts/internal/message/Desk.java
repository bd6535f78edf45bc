package dev.breakline.alerts.internal.message;

import dev.breakline.alerts.internal.chart.RecentCloses;
import dev.breakline.alerts.internal.words.Wording;
import java.time.InstantSource;
import java.time.ZoneId;

/** What an alert is written with. */
public record Desk(Wording wording, RecentCloses closes, InstantSource wall) {
    public Desk(ZoneId zone, RecentCloses closes, InstantSource wall) {
        this(new Wording(zone, closes::span), closes, wall);
    }
}
