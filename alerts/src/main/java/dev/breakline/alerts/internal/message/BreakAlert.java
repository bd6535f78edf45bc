package dev.breakline.alerts.internal.message;

import dev.breakline.alerts.internal.words.BreakWords;
import dev.breakline.alerts.internal.words.FlashWords;
import dev.breakline.alerts.internal.words.Ranking;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A single break, or a burst of them.
 *
 * @param flashes by the id of a break, the flashes that people were sent and that it confirms
 */
public record BreakAlert(List<Break> breaks, Function<String, List<Flash>> flashes) implements Alert {
    private static final Comparator<Break> STRONGEST_FIRST = Comparator.comparing(Break::getSeverity)
            .thenComparing(Ranking.WEAKEST_FIRST)
            .reversed();

    public BreakAlert {
        breaks = breaks.stream().sorted(STRONGEST_FIRST).toList();
    }

    public BreakAlert(List<Break> breaks) {
        this(breaks, id -> List.of());
    }

    /** Whether a break is a worse alarm than its flashes were, or had none. */
    public static boolean outranks(Break found, List<Flash> flashes) {
        return flashes.stream().allMatch(flash -> FlashWords.severity(flash).compareTo(found.getSeverity()) < 0);
    }

    public String id() {
        return Crowds.id(breaks.stream().map(Break::getId).toList());
    }

    @Override
    public List<Alert> halves() {
        return Crowds.halves(breaks, half -> new BreakAlert(half, flashes));
    }

    @Override
    public Message message(Desk desk) {
        Break strongest = breaks.get(0);
        Wording wording = desk.wording();
        List<String> follows = breaks.stream()
                .flatMap(found -> flashes.apply(found.getId()).stream())
                .map(Flash::getId)
                .toList();
        boolean alarms = breaks.stream().anyMatch(found -> outranks(found, flashes.apply(found.getId())));
        String grade = strongest.getSeverity().name();
        String lead = follows.isEmpty() ? grade : alarms ? "Confirmed, now " + grade : "Confirmed";
        boolean alone = breaks.size() == 1;
        return new Message(
                subject(),
                alarms ? Message.Tone.ALARM : Message.Tone.FOLLOW_UP,
                lead + ": " + (alone ? wording.sentence(strongest) : burst()),
                alone ? times(strongest, wording) : list(wording),
                breaks,
                follows,
                alone ? desk.closes().sketch(strongest, wording) : null);
    }

    private Message.Subject subject() {
        Break strongest = breaks.get(0);
        if (breaks.size() > 1) {
            return new Message.Subject("MarketBurst", id(), strongest.getSeverity(), Map.of());
        }
        Map<String, String> labels = Map.of(
                "symbol", strongest.getSymbol(),
                "kind", Crowds.lowerCase(strongest.getKind()),
                "direction", Crowds.lowerCase(strongest.getDirection()));
        return new Message.Subject("MarketBreak", id(), strongest.getSeverity(), labels);
    }

    private String burst() {
        return Crowds.symbols(breaks, Break::getSymbol) + " broke together: "
                + Crowds.tally(breaks, BreakWords::move, Break::getSymbol);
    }

    private String times(Break found, Wording wording) {
        String flashed = flashes.apply(found.getId()).stream()
                .findFirst()
                .map(flash -> ", flashed " + wording.end(flash.getSymbol(), flash.getDetectedAt()))
                .orElse("");
        return "Began " + wording.start(found.getSymbol(), found.getTime()) + flashed + ", detected "
                + detected(found, wording) + ".";
    }

    private String list(Wording wording) {
        Comparator<Break> byDetection = Comparator.comparing(Break::getDetectedAt);
        String first = detected(Collections.min(breaks, byDetection), wording);
        String last = detected(Collections.max(breaks, byDetection), wording);
        return Crowds.list(breaks, wording::sentence) + "\nDetected "
                + (first.equals(last) ? first : first + " to " + last) + ".";
    }

    private static String detected(Break found, Wording wording) {
        return wording.end(found.getSymbol(), found.getDetectedAt());
    }
}
