package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.message.BreakAlert;
import dev.breakline.alerts.internal.message.FlashAlert;
import dev.breakline.alerts.internal.message.Notice;
import dev.breakline.alerts.internal.webhook.Webhook;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Turns events into messages and puts them in order: flashes first, then notices, then breaks and verdicts. */
final class Agenda {
    private static final int MOST_GATHERED = 5_000;

    private final Bursts bursts;
    private final Stories stories;
    private final Webhook webhook;
    private final Queue<Notice> notices;
    private final InstantSource wall;
    private final FlashPacer flashes;
    private final List<SpecificRecord> gathered = new ArrayList<>();
    private final Deque<Errand> planned = new ArrayDeque<>();
    private final List<SpecificRecord> settled = new ArrayList<>();
    private Instant gatheredUntil = Instant.MIN;

    Agenda(Bursts bursts, Stories stories, Webhook webhook, Queue<Notice> notices, InstantSource wall) {
        this.bursts = bursts;
        this.stories = stories;
        this.webhook = webhook;
        this.notices = notices;
        this.wall = wall;
        flashes = new FlashPacer(bursts);
    }

    void add(SpecificRecord event) {
        if (event instanceof Flash flash && flash.getStatus() == FlashStatus.RAISED) {
            flashes.add(flash, wall.instant());
            return;
        }
        if (gathered.isEmpty()) {
            gatheredUntil = wall.instant().plus(bursts.folds() ? bursts.patience() : Duration.ZERO);
        }
        gathered.add(event);
    }

    boolean isFull() {
        return gathered.size() >= MOST_GATHERED;
    }

    /** How long until {@link #next} has something, if anything is waiting. */
    Optional<Duration> untilDue() {
        Instant now = wall.instant();
        if (!planned.isEmpty() || !notices.isEmpty()) {
            return Optional.of(Duration.ZERO);
        }
        Optional<Instant> others = gathered.stream()
                .filter(event -> !stories.isEarly(event))
                .findAny()
                .map(event -> isFull() ? now : gatheredUntil);
        return Stream.concat(flashes.due().stream(), others.stream())
                .min(Comparator.naturalOrder())
                .map(due -> due.isAfter(now) ? Duration.between(now, due) : Duration.ZERO);
    }

    @Nullable
    Errand next() {
        Instant now = wall.instant();
        List<Flash> raised = flashes.take(now);
        if (!raised.isEmpty()) {
            return new Errand(stories.alertOf(raised), raised);
        }
        if (!notices.isEmpty()) {
            return new Errand(notices.remove(), List.of());
        }
        if (planned.isEmpty() && (isFull() || !now.isBefore(gatheredUntil))) {
            plan();
        }
        return planned.poll();
    }

    /** Takes in how an errand went. */
    void done(Errand errand, Courier.Fate outcome) {
        Stories.Posting revised = errand.revises();
        if (revised != null && !outcome.delivered()) {
            revised.lost = true;
            errand.events().forEach(this::add);
            return;
        }
        settled.addAll(errand.events());
        if (errand.alert() instanceof FlashAlert alert && alert.flashes().get(0).getStatus() == FlashStatus.RAISED) {
            if (outcome.delivered()) {
                stories.told(alert, outcome.receipt());
            } else {
                stories.abandon(alert);
            }
        }
    }

    /** The events that have needed nothing more since the last call. */
    List<SpecificRecord> takeSettled() {
        List<SpecificRecord> events = List.copyOf(settled);
        settled.clear();
        return events;
    }

    private void plan() {
        List<SpecificRecord> ready =
                gathered.stream().filter(event -> !stories.isEarly(event)).toList();
        gathered.removeIf(event -> !stories.isEarly(event));
        Map<Stories.Posting, List<SpecificRecord>> revisions = new LinkedHashMap<>();
        List<SpecificRecord> toPost = new ArrayList<>();
        ready.forEach(event -> route(event, revisions, toPost));
        revisions.forEach((posting, events) -> planned.add(new Errand(posting.story, events, posting)));
        for (FlashStatus status : List.of(FlashStatus.WITHDRAWN, FlashStatus.CONFIRMED)) {
            List<Flash> verdicts = select(toPost, Flash.class, flash -> flash.getStatus() == status);
            bursts.fold(verdicts, Flash::getSymbol, Flash::getDetectedAt)
                    .forEach(some -> planned.add(new Errand(stories.alertOf(some), some)));
        }
        for (boolean alarms : List.of(true, false)) {
            List<Break> breaks = select(
                    toPost,
                    Break.class,
                    found -> stories.confirmedBy(found.getId()).isEmpty() == alarms);
            bursts.fold(breaks, Break::getSymbol, Break::getDetectedAt)
                    .forEach(some -> planned.add(new Errand(new BreakAlert(some, stories::confirmedBy), some)));
        }
    }

    private void route(
            SpecificRecord event, Map<Stories.Posting, List<SpecificRecord>> revisions, List<SpecificRecord> toPost) {
        List<Stories.Posting> postings = stories.conclude(event);
        if (event instanceof Flash verdict && (postings.isEmpty() || isNeedless(verdict, postings.get(0)))) {
            settled.add(event);
            return;
        }
        // An edit makes no sound, so a break that is worse than its flash is posted too.
        boolean posted = event instanceof Break found && BreakAlert.outranks(found, stories.confirmedBy(found.getId()));
        for (Stories.Posting posting : postings) {
            if (!canRevise(posting)) {
                posted = true;
            } else {
                revisions.computeIfAbsent(posting, first -> new ArrayList<>());
            }
        }
        (posted ? toPost : Objects.requireNonNull(revisions.get(postings.get(0)))).add(event);
    }

    // To people, the break itself is the confirmation. But one that was read first could not rewrite its flash.
    private boolean isNeedless(Flash verdict, Stories.Posting posting) {
        return verdict.getStatus() == FlashStatus.CONFIRMED
                && !webhook.takesRecords()
                && (stories.breakOf(verdict) == null || !canRevise(posting));
    }

    private boolean canRevise(Stories.Posting posting) {
        return !posting.lost && webhook.canRevise(posting.receipt);
    }

    private static <T> List<T> select(List<SpecificRecord> events, Class<T> type, Predicate<T> test) {
        return events.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .filter(test)
                .toList();
    }
}
