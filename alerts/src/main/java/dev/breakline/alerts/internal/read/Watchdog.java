package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.Alert.Notice;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.topics.internal.ResultKind;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Notices, for one route, what no record tells: feeds that are down, bars that have stopped, a disk that is filling. */
public final class Watchdog {

    private static final Duration LOOK_EVERY = Duration.ofMillis(500);

    private final LiveFacts live;
    private final Problems problems;
    private final FeedOutages outages;
    private final BarSilence silence;
    private final Map<String, Notice> toldProblems = new HashMap<>();
    private Instant nextLook = Instant.MIN;

    /** It speaks of the feeds of the {@code wanted} symbols, and of bars once none has come for {@code patience}. */
    public Watchdog(LiveFacts live, Problems problems, Predicate<String> wanted, Duration patience, ZoneId zone) {
        this.live = live;
        this.problems = problems;
        outages = new FeedOutages(live.facts().feeds(), wanted, zone);
        silence = new BarSilence(patience, live.connection().topic(ResultKind.BARS), zone);
    }

    /** What has become news since the last look. */
    public List<Notice> look(Instant now) {
        if (now.isBefore(nextLook)) {
            return List.of();
        }
        nextLook = now.plus(LOOK_EVERY);
        List<Notice> news = new ArrayList<>(outages.look(now));
        live.lastBarAt().flatMap(heard -> silence.look(heard, now)).ifPresent(news::add);
        Set<String> over = new HashSet<>(toldProblems.keySet());
        for (Problems.Problem problem : problems.current()) {
            if (problem.urgent() && !over.remove(problem.name())) {
                String id =
                        problem.name().replace(' ', '-') + "-" + problem.since().getEpochSecond();
                var notice = new Notice(id, problem.words(), "", false);
                toldProblems.put(problem.name(), notice);
                news.add(notice);
            }
        }
        for (String name : over) {
            news.add(new Notice(
                    Objects.requireNonNull(toldProblems.remove(name)).id(), "back to normal: " + name, "", true));
        }
        return news;
    }
}
