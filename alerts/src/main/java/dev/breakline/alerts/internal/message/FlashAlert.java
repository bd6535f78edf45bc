package dev.breakline.alerts.internal.message;

import dev.breakline.alerts.internal.words.FlashWords;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A flash or a verdict, or several of one status.
 *
 * @param maxAge how long after its tick a flash is still news
 */
public record FlashAlert(List<Flash> flashes, Duration maxAge) implements Alert {
    /** From this age on, a flash says how old it is. */
    private static final Duration LATE = Duration.ofSeconds(5);

    private static final Comparator<Flash> STRONGEST_FIRST = Comparator.comparing(Flash::getSeverity)
            .thenComparingDouble(flash -> Math.abs(flash.getPrice() / flash.getBefore() - 1))
            .reversed()
            .thenComparing(Flash::getId);

    public FlashAlert {
        flashes = flashes.stream().sorted(STRONGEST_FIRST).toList();
    }

    @Override
    public List<Alert> halves() {
        return Crowds.halves(flashes, half -> new FlashAlert(half, maxAge));
    }

    @Override
    public boolean isOverdue(Instant now) {
        return flashes.get(0).getStatus() == FlashStatus.RAISED && age(now).compareTo(maxAge) > 0;
    }

    @Override
    public Message message(Desk desk) {
        Flash strongest = flashes.get(0);
        boolean alone = flashes.size() == 1;
        Message.Tone tone = switch (strongest.getStatus()) {
            case RAISED, OTHER -> Message.Tone.FLASH;
            case CONFIRMED -> Message.Tone.FOLLOW_UP;
            case WITHDRAWN -> Message.Tone.ALL_CLEAR;
        };
        String lead = switch (tone) {
            case ALARM, FLASH ->
                strongest.getSeverity() + " flash" + lateness(desk.wall().instant());
            case FOLLOW_UP -> "Confirmed";
            case ALL_CLEAR -> "Withdrawn";
        };
        String news = alone
                ? Printable.of(FlashWords.sentence(strongest))
                : Crowds.symbols(flashes, Flash::getSymbol) + " flashed together: "
                        + Crowds.tally(flashes, FlashWords::way, Flash::getSymbol);
        String began = "Began " + desk.wording().start(strongest.getSymbol(), strongest.getTime()) + ".";
        String details = (alone ? "" : Crowds.list(flashes, FlashWords::sentence) + "\n") + began;
        return new Message(
                subject(),
                tone,
                lead + ": " + news,
                tone == Message.Tone.FLASH ? details + " Not yet confirmed." : details,
                flashes,
                List.of(),
                alone && tone == Message.Tone.FLASH ? desk.closes().sketch(strongest, desk.wording()) : null);
    }

    Message.Subject subject() {
        Flash strongest = flashes.get(0);
        String id = Crowds.id(flashes.stream().map(Flash::getId).toList());
        if (flashes.size() > 1) {
            return new Message.Subject("MarketFlashBurst", id, FlashWords.severity(strongest), Map.of());
        }
        Map<String, String> labels =
                Map.of("symbol", strongest.getSymbol(), "direction", Crowds.lowerCase(strongest.getDirection()));
        return new Message.Subject("MarketFlash", id, FlashWords.severity(strongest), labels);
    }

    private Duration age(Instant now) {
        return Duration.between(
                Collections.max(flashes.stream().map(Flash::getDetectedAt).toList()), now);
    }

    private String lateness(Instant now) {
        Duration age = age(now);
        Duration rounded = age.truncatedTo(age.toMinutes() < 2 ? ChronoUnit.SECONDS : ChronoUnit.MINUTES);
        return age.compareTo(LATE) < 0 ? "" : ", " + Durations.spell(rounded) + " ago";
    }
}
