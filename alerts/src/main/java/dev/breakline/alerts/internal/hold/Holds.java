package dev.breakline.alerts.internal.hold;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Alert.Occasion;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.schemas.Severity;
import dev.breakline.topics.internal.mutes.Mute;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Keeps back what one route should not send now, and sums it up when the reason has passed. */
public final class Holds {

    /** After a feed has caught up, the job needs a checkpoint or two to give the last of what was missed. */
    private static final Duration ABSENCE_SETTLES = Duration.ofSeconds(15);

    private final Schedule schedule;
    private final ZoneId zone;
    private final Function<Instant, List<Mute>> mutes;
    private final Predicate<Instant> isCatchingUp;
    private final Map<String, Backlog> backlogs = new TreeMap<>();
    private final Set<String> changed = new HashSet<>();
    private Instant absenceSettles = Instant.MIN;
    private boolean released;

    /**
     * Begins with nothing held.
     *
     * @param mutes gives the route's mutes that are in force at a time
     * @param isCatchingUp says whether some feed is still fetching what it missed
     */
    public Holds(Schedule schedule, ZoneId zone, Function<Instant, List<Mute>> mutes, Predicate<Instant> isCatchingUp) {
        this.schedule = schedule;
        this.zone = zone;
        this.mutes = mutes;
        this.isCatchingUp = isCatchingUp;
    }

    /** Takes up what an earlier run left with {@link #takeChanges}. */
    public void restore(String name, JsonNode backlog, Instant now) {
        backlogs.put(name, Backlog.of(backlog));
        absenceSettles = now.plus(ABSENCE_SETTLES);
    }

    /** What must be stored since the last call, by name. JSON's null stands for what can be deleted. */
    public Map<String, JsonNode> takeChanges() {
        Map<String, JsonNode> changes = new HashMap<>();
        for (String name : changed) {
            Backlog backlog = backlogs.get(name);
            changes.put(name, backlog == null ? JsonNodeFactory.instance.nullNode() : backlog.json());
        }
        changed.clear();
        return changes;
    }

    /** Keeps the event if it must wait, and says so. {@code missed} is whether it happened during an absence. */
    public boolean holds(Event event, boolean missed, Instant now) {
        Optional<Mute> mute = muteOf(event.symbol(), now);
        if (mute.isPresent()) {
            open(mute.get(), now).add(event);
        } else if (wouldHold(event, now)) {
            open(Occasion.QUIET_HOURS, now).add(event);
        } else if (missed) {
            open(Occasion.ABSENCE, now).add(event);
            absenceSettles = now.plus(ABSENCE_SETTLES);
        } else {
            return false;
        }
        return true;
    }

    /** Whether a mute or the quiet hours would keep an event that came at this time. */
    public boolean wouldHold(Event event, Instant time) {
        return isMuted(event.symbol(), time) || (isQuiet(time) && event.severity() != Severity.CRITICAL);
    }

    /**
     * Holds a notice back if it must wait, and says whether it did. The end of a notice that was sent is silent, so it
     * is never held.
     */
    public boolean holds(Alert.Notice notice, Instant now) {
        if (hasDigest(now)) {
            open(Occasion.DIGEST, now).add(notice);
        }
        Backlog night = backlogs.get(Occasion.QUIET_HOURS.toString());
        boolean waits = notice.resolves() ? night != null && night.holdsNotice(notice.id()) : isQuiet(now);
        if (waits) {
            open(Occasion.QUIET_HOURS, now).add(notice);
        }
        return waits;
    }

    public void addToDigest(Event event, Instant now) {
        if (hasDigest(now) && !isMuted(event.symbol(), now)) {
            open(Occasion.DIGEST, now).add(event);
        }
    }

    public boolean isMuted(String symbol, Instant now) {
        return muteOf(symbol, now).isPresent();
    }

    /** Makes everything due now, with no further digest, as at the end of a preview. */
    public void release() {
        released = true;
    }

    /** When the next summary is due, if there will be one. */
    public Optional<Instant> due(Instant now) {
        expect(now);
        return backlogs.keySet().stream().map(name -> due(name, now)).min(Comparator.naturalOrder());
    }

    /** A summary that is due. Its events are let go when it is done. */
    public Optional<Post> next(Instant now) {
        expect(now);
        return backlogs.entrySet().stream()
                .filter(entry -> !due(entry.getKey(), now).isAfter(now))
                .findFirst()
                .map(entry -> {
                    String name = entry.getKey();
                    return new Post(entry.getValue().summary(now), outcome -> close(name));
                });
    }

    // A digest and the end of a mute are told even if nothing happened.
    private void expect(Instant now) {
        String digest = Occasion.DIGEST.toString();
        if (!hasDigest(now)) {
            close(digest);
        } else if (!backlogs.containsKey(digest)) {
            open(Occasion.DIGEST, now);
        }
        mutes.apply(now).stream()
                .filter(mute -> !backlogs.containsKey(nameOf(mute)))
                .forEach(mute -> open(mute, now));
        if (backlogs.containsKey(Occasion.ABSENCE.toString()) && isCatchingUp.test(now)) {
            absenceSettles = now.plus(ABSENCE_SETTLES);
        }
    }

    private Instant due(String name, Instant now) {
        Backlog backlog = Objects.requireNonNull(backlogs.get(name));
        Instant morning = schedule.quietUntil(now, zone).orElse(now);
        return released
                ? now
                : switch (backlog.occasion) {
                    case QUIET_HOURS -> morning;
                    case ABSENCE -> absenceSettles;
                    case DIGEST -> schedule.digestAfter(backlog.since, zone).orElseThrow();
                    case MUTE ->
                        mutes.apply(now).stream()
                                .filter(mute -> nameOf(mute).equals(name))
                                .map(Mute::until)
                                .findFirst()
                                .orElse(morning);
                };
    }

    private Backlog open(Occasion occasion, Instant now) {
        return open(occasion.toString(), new Backlog(occasion, "", now));
    }

    private Backlog open(Mute mute, Instant now) {
        return open(nameOf(mute), new Backlog(Occasion.MUTE, mute.pattern(), now));
    }

    private Backlog open(String name, Backlog ifAbsent) {
        changed.add(name);
        return backlogs.computeIfAbsent(name, absent -> ifAbsent);
    }

    private void close(String name) {
        if (backlogs.remove(name) != null) {
            changed.add(name);
        }
    }

    private Optional<Mute> muteOf(String symbol, Instant now) {
        return mutes.apply(now).stream().filter(mute -> mute.covers(symbol)).max(Comparator.comparing(Mute::until));
    }

    private boolean isQuiet(Instant now) {
        return schedule.quietUntil(now, zone).isPresent();
    }

    private boolean hasDigest(Instant now) {
        return !released && schedule.digestAfter(now, zone).isPresent();
    }

    private static String nameOf(Mute mute) {
        return Occasion.MUTE + " " + mute.key();
    }
}
