package dev.breakline.alerts.internal.message;

import dev.breakline.alerts.internal.chart.Sketch;
import dev.breakline.alerts.internal.words.FlashWords;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A message of flashes that people were sent, and the verdicts so far. As an alert, it is that message revised. */
public final class Story implements Alert {
    private final FlashAlert opening;
    private final Map<String, Flash> withdrawals = new HashMap<>();
    private final Map<String, Break> confirmations = new HashMap<>();

    public Story(FlashAlert opening) {
        this.opening = opening;
    }

    public void withdraw(Flash withdrawal) {
        withdrawals.put(withdrawal.getId(), withdrawal);
    }

    public void confirm(Flash flash, Break found) {
        confirmations.put(flash.getId(), found);
    }

    @Override
    public Message message(Desk desk) {
        List<Flash> flashes = opening.flashes();
        if (flashes.size() == 1) {
            return single(flashes.get(0), desk);
        }
        // A market's one break confirms the flashes of all its members.
        List<String> sentences = flashes.stream()
                .map(flash -> sentence(flash, desk.wording()))
                .distinct()
                .toList();
        return revised(
                Crowds.symbols(flashes, Flash::getSymbol) + " flashed together: "
                        + Crowds.tally(flashes, this::standing, Flash::getId),
                Crowds.list(sentences, Function.identity()),
                null);
    }

    private Message single(Flash flash, Desk desk) {
        Break found = confirmations.get(flash.getId());
        if (found != null) {
            Message verdict = new BreakAlert(List.of(found), id -> List.of(flash)).message(desk);
            return revised(verdict.headline(), verdict.details(), verdict.sketch());
        }
        Flash withdrawal = withdrawals.getOrDefault(flash.getId(), flash);
        Message verdict = new FlashAlert(List.of(withdrawal), opening.maxAge()).message(desk);
        return revised(
                verdict.headline(),
                verdict.details() + " The flash said: " + Printable.of(FlashWords.sentence(flash)) + ".",
                desk.closes().sketch(withdrawal, desk.wording()));
    }

    private Message revised(String headline, String details, @Nullable Sketch sketch) {
        boolean nothingLeft = withdrawals.size() == opening.flashes().size();
        Message.Tone tone = nothingLeft ? Message.Tone.ALL_CLEAR : Message.Tone.FOLLOW_UP;
        return new Message(opening.subject(), tone, headline, details, opening.flashes(), List.of(), sketch);
    }

    private String standing(Flash flash) {
        if (confirmations.containsKey(flash.getId())) {
            return "confirmed";
        }
        return withdrawals.containsKey(flash.getId()) ? "withdrawn" : "still open";
    }

    private String sentence(Flash flash, Wording wording) {
        Break found = confirmations.get(flash.getId());
        return found != null
                ? wording.sentence(found)
                : FlashWords.sentence(withdrawals.getOrDefault(flash.getId(), flash));
    }
}
