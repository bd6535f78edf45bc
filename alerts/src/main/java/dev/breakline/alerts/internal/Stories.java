package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.message.FlashAlert;
import dev.breakline.alerts.internal.message.Story;
import dev.breakline.alerts.internal.webhook.Receipt;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Remembers the latest flashes that people were sent, so that a verdict finds the message that it belongs to. */
final class Stories {
    private static final int MOST_REMEMBERED = 20_000;

    /** A story's message at the service. */
    static final class Posting {
        final Story story;
        final @Nullable Receipt receipt;
        /** The service would not rewrite it, as when someone has deleted it. */
        boolean lost;

        private Posting(Story story, @Nullable Receipt receipt) {
            this.story = story;
            this.receipt = receipt;
        }
    }

    private record Told(Flash flash, Posting posting) {}

    private final Duration maxAge;
    private final Set<String> unsent = new HashSet<>();
    private final Map<String, Told> toldById = new LinkedHashMap<>();
    private final Map<String, List<String>> flashIdsByBreak = new LinkedHashMap<>();
    private final Map<String, Break> breaksRead = new LinkedHashMap<>();

    Stories(Duration maxAge) {
        this.maxAge = maxAge;
    }

    FlashAlert alertOf(List<Flash> flashes) {
        return new FlashAlert(flashes, maxAge);
    }

    /** A flash is about to be sent. */
    void expect(Flash raised) {
        unsent.add(raised.getId());
    }

    void told(FlashAlert alert, @Nullable Receipt receipt) {
        var posting = new Posting(new Story(alert), receipt);
        alert.flashes().forEach(flash -> toldById.put(flash.getId(), new Told(flash, posting)));
        forgetOldest(toldById);
        abandon(alert);
    }

    void abandon(FlashAlert alert) {
        alert.flashes().forEach(flash -> unsent.remove(flash.getId()));
    }

    /** Notes the break that a verdict names, if it names one. Says whether its flash was sent, or will be. */
    boolean note(Flash verdict) {
        boolean known = toldById.containsKey(verdict.getId()) || unsent.contains(verdict.getId());
        if (known && verdict.getBreakId() != null) {
            flashIdsByBreak
                    .computeIfAbsent(verdict.getBreakId(), id -> new ArrayList<>())
                    .add(verdict.getId());
            forgetOldest(flashIdsByBreak);
        }
        return known;
    }

    /** Keeps a break, since the verdict that names it is on another topic and may be read later. */
    void note(Break found) {
        breaksRead.put(found.getId(), found);
        forgetOldest(breaksRead);
    }

    /** The event if it is a break, or the break that it names if that has been read. */
    @Nullable
    Break breakOf(SpecificRecord event) {
        return event instanceof Break found ? found : breaksRead.get(((Flash) event).getBreakId());
    }

    /** Whether an event is the verdict on a flash that was sent, or will be. */
    boolean concern(SpecificRecord event) {
        return !flashIds(event).isEmpty();
    }

    /** Whether it must wait for its flash to go first. */
    boolean isEarly(SpecificRecord event) {
        return flashIds(event).stream().anyMatch(unsent::contains);
    }

    /** The flashes that were sent and that a break confirms. */
    List<Flash> confirmedBy(String breakId) {
        return told(flashIdsByBreak.getOrDefault(breakId, List.of()))
                .map(Told::flash)
                .toList();
    }

    /** Writes a verdict into its stories, and returns those; none if people saw no flash. */
    List<Posting> conclude(SpecificRecord verdict) {
        List<Told> concerned = told(flashIds(verdict)).toList();
        Break found = breakOf(verdict);
        for (Told told : concerned) {
            if (found != null) {
                told.posting.story.confirm(told.flash, found);
            } else if (verdict instanceof Flash flash && flash.getStatus() == FlashStatus.WITHDRAWN) {
                told.posting.story.withdraw(flash);
            }
        }
        return concerned.stream().map(Told::posting).toList();
    }

    private List<String> flashIds(SpecificRecord event) {
        return event instanceof Break found
                ? flashIdsByBreak.getOrDefault(found.getId(), List.of())
                : List.of(((Flash) event).getId());
    }

    private Stream<Told> told(List<String> flashIds) {
        return flashIds.stream().map(toldById::get).filter(Objects::nonNull);
    }

    private static void forgetOldest(Map<String, ?> memory) {
        while (memory.size() > MOST_REMEMBERED) {
            memory.remove(memory.keySet().iterator().next());
        }
    }
}
