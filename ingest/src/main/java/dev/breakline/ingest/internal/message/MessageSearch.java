package dev.breakline.ingest.internal.message;

import dev.breakline.ingest.internal.value.DateOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to search decoded messages for ticks. It holds no state, so threads may share it. */
public final class MessageSearch {
    final MessageRules rules;
    final MessageTimes times;
    final boolean bookTops;

    /** With {@code bookTops}, the top of the order book counts as a quote, as in a file that holds nothing else. */
    public MessageSearch(MessageRules rules, boolean bookTops) {
        this(rules, bookTops, text -> {});
    }

    private MessageSearch(MessageRules rules, boolean bookTops, Consumer<String> timeWatcher) {
        this.rules = rules;
        this.times = new MessageTimes(rules, timeWatcher);
        this.bookTops = bookTops;
    }

    /** The times of some messages' ticks as they are written, readable or not. */
    public List<String> timesIn(Stream<DecodedMessage> messages) {
        List<String> texts = new ArrayList<>();
        var watching = new MessageSearch(rules, bookTops, texts::add);
        messages.forEach(message -> watching.read(message, "any", null));
        return texts;
    }

    public MessageSearch inOrder(DateOrder order) {
        return new MessageSearch(
                new MessageRules(rules.paths(), rules.zone(), order, rules.timeFormat(), rules.decimalMark()),
                bookTops);
    }

    /**
     * Reads a message without throwing.
     *
     * @param fallbackSymbol for ticks that name none
     * @param origins if given, takes the fields of each tick in turn
     */
    public MessageContent read(
            DecodedMessage message, @Nullable String fallbackSymbol, @Nullable List<TickFields> origins) {
        return message.flaw() != null
                ? MessageContent.undecodable(message.flaw())
                : new MessageReading(this, fallbackSymbol, origins).read(message.tree());
    }
}
