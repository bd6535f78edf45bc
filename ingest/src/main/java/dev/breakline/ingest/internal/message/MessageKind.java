package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.field.OrderRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a message says that it is, in fields such as {@code type} and {@code channel}. */
final class MessageKind {
    private static final Set<String> LABELS = Set.of(
            "type",
            "e",
            "ev",
            "event",
            "event_type",
            "eventType",
            "channel",
            "ch",
            "table",
            "topic",
            "stream",
            "feed",
            "action",
            "T");
    private static final Set<String> CHANNELS = Set.of("channel", "ch", "topic", "stream");
    private static final Set<String> CONTROLS = Set.of(
            "op",
            "method",
            "result",
            "ping",
            "pong",
            "heartbeat",
            "success",
            "status",
            "msg",
            "message",
            "info",
            "subbed");
    private static final Set<String> FINISHED_FLAGS = Set.of("x", "confirm", "closed", "complete");
    private static final List<String> BOOK_WORDS =
            List.of("book", "depth", "l2", "level2", "level3", "order", "liquidation");
    private static final Set<String> ORDER_EVENTS = Set.of("received", "open", "done", "change", "activate", "cancel");
    private static final Set<String> TRADES = Set.of("trade", "match", "tick", "aggtrade");
    private static final Pattern CHANNEL_WORD = Pattern.compile(
            "(?i)(?<![a-z\\d])(live|market|spot|public\\w*|(agg)?trades?|detail|kline|candles?|tickers?|ticks?|raw|\\d+[a-z]{0,3})(?![a-z\\d])");
    private static final Pattern EDGES = Pattern.compile("^[\\W_]+|[\\W_]+$");

    private final List<String> labels = new ArrayList<>();
    private @Nullable String channel;
    private boolean control;
    private boolean unfinished;
    private boolean orderAction;
    private boolean recordTyped;

    /** The kind for a nested part of this message, which inherits its labels and channel. */
    MessageKind inner() {
        var inner = new MessageKind();
        inner.labels.addAll(labels.subList(0, Math.min(labels.size(), LABELS.size())));
        inner.channel = channel;
        return inner;
    }

    void notice(String name, JsonNode value) {
        control |= CONTROLS.contains(name);
        recordTyped |= name.equals("rtype");
        unfinished |= value.isBoolean() && !value.booleanValue() && FINISHED_FLAGS.contains(name);
        if (value.isTextual() && value.textValue().length() <= InputLimits.SYMBOL_CHARS && LABELS.contains(name)) {
            String label = value.textValue();
            labels.add(label.toLowerCase(Locale.ROOT));
            channel = CHANNELS.contains(name) ? label : channel;
            orderAction |= name.equals("action") && OrderRecords.isOrderAction(label);
        }
    }

    /** Whether its prices are those of resting orders. */
    boolean isOrderBook() {
        if (recordTyped && orderAction) {
            return true;
        }
        if (labels.isEmpty() || says("trade") || says("match") || says("tick") || says("kline")) {
            return false;
        }
        return labels.stream().anyMatch(ORDER_EVENTS::contains)
                || BOOK_WORDS.stream().anyMatch(this::says);
    }

    /** Whether it sums up the day so far, so that its volume, high and low are not those of one tick or bar. */
    boolean isTicker() {
        return says("ticker");
    }

    /** Whether it holds changes to the order book, which do not show its top. */
    boolean isUpdate() {
        return says("update") || says("delta") || says("diff");
    }

    /** Whether it is a bar that will be sent again. */
    boolean isUnfinished() {
        return unfinished;
    }

    /** Whether it is one of the {@link OrderRecords}. */
    boolean isOrderRecord() {
        return recordTyped;
    }

    /** Whether it says that it is something other than a tick, and so needs no price. */
    boolean needsNoPrice() {
        // The answer to a subscription names the channel of trades too.
        return (control || !labels.isEmpty())
                && labels.stream().noneMatch(label -> TRADES.contains(label) && !(control && label.equals(channel)));
    }

    /** The symbol in a channel's name such as {@code live_trades_btcusd}, or null. */
    @Nullable
    String channelSymbol() {
        if (channel == null) {
            return null;
        }
        String rest =
                EDGES.matcher(CHANNEL_WORD.matcher(channel).replaceAll("")).replaceAll("");
        return rest.isEmpty() || rest.equals(channel) ? null : rest;
    }

    private boolean says(String word) {
        for (String label : labels) {
            if (label.contains(word)) {
                return true;
            }
        }
        return false;
    }
}
