package dev.breakline.ingest.internal.message;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to search decoded messages for ticks. It holds no state, so threads may share it. */
public final class MessageSearch {
    final MessageRules rules;
    final MessageTimes times;
    final boolean bookTops;

    /** With {@code bookTops}, the top of the order book counts as a quote, as in a file that holds nothing else. */
    public MessageSearch(MessageRules rules, boolean bookTops) {
        this.rules = rules;
        this.times = new MessageTimes(rules);
        this.bookTops = bookTops;
    }

    /**
     * Reads a message without throwing.
     *
     * @param fallbackSymbol for ticks that name none
     * @param origins if given, takes the fields of each tick in turn
     */
    public Outcome read(Decoded message, @Nullable String fallbackSymbol, @Nullable List<TickFields> origins) {
        return message.flaw() != null
                ? Outcome.undecodable(message.flaw())
                : new MessageReading(this, fallbackSymbol, origins).read(message.tree());
    }
}
