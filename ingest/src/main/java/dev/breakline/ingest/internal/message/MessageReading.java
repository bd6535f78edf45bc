package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.OrderRecords;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.message.MessageFields.Field;
import dev.breakline.ingest.internal.message.MessageFields.Part;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Numbers;
import dev.breakline.ingest.internal.value.TimeParser;
import dev.breakline.schemas.RejectReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The search of one decoded message for ticks. */
final class MessageReading {
    private static final Set<Hint> SYMBOL_HINTS =
            EnumSet.of(Hint.SYMBOL_PART, Hint.CONTRACT_TERM, Hint.INSTRUMENT_CODE);

    private final MessageRules rules;
    private final MessageSearch search;
    private final @Nullable List<TickFields> origins;
    private final @Nullable String fallbackSymbol;
    private final List<ParsedTick> ticks = new ArrayList<>(1);
    private final List<Fault> faults = new ArrayList<>(0);
    private int missing;
    private boolean excused;

    MessageReading(MessageSearch search, @Nullable String fallbackSymbol, @Nullable List<TickFields> origins) {
        this.search = search;
        this.rules = search.rules;
        this.fallbackSymbol = fallbackSymbol;
        this.origins = origins;
    }

    MessageContent read(JsonNode message) {
        if (!message.isContainerNode()) {
            return MessageContent.undecodable("the message is not a JSON object or array");
        }

        search(new Part("", "", message), null);
        var outcome = new MessageContent(ticks, faults, missing);
        if (outcome.isNoTick() && !excused && !(message.isArray() && message.isEmpty())) {
            String path = rules.paths().get(Role.PRICE);
            return MessageContent.undecodable(
                    path == null
                            ? "no field is named as a price is, or as a bid and an ask are"
                            : "there is no field " + Printable.quote(path));
        }
        return outcome;
    }

    private void search(Part part, @Nullable MessageFields outer) {
        var fields = new MessageFields(part, outer, rules.paths());
        JsonNode top = search.bookTops && !fields.kind.isUpdate() ? BookTop.of(part.node()) : null;
        if (top != null) {
            search(new Part("", "", top), fields);
            return;
        }
        Field bid = fields.best(Role.BID, null);
        Field ask = fields.best(Role.ASK, bid);
        boolean quoted = bid != null && ask != null;
        Field price = price(fields, quoted);
        if (price != null
                && !(quoted && (price.value().isNull() || (number(fields, price) == -1 && number(fields, bid) > 0)))) {
            readPriced(fields, price, quoted);
        } else if (bid != null && ask != null) {
            readQuote(fields, bid, ask);
        } else {
            excused |= fields.kind.needsNoPrice();
            fields.parts.forEach(inner -> search(inner, fields));
        }
    }

    private @Nullable Field price(MessageFields fields, boolean quoted) {
        Field price = fields.best(Role.PRICE, null);
        if (rules.paths().containsKey(Role.PRICE)) {
            return price;
        }
        Field close = fields.best(Role.CLOSE, null);
        int priceRank = price == null ? Meaning.NO_PRICE : price.meaning().priceRank(quoted);
        int closeRank = close == null ? Meaning.NO_PRICE : close.meaning().priceRank(quoted);
        if (rules.paths().containsKey(Role.BID) || Math.min(priceRank, closeRank) == Meaning.NO_PRICE) {
            return null;
        }
        return priceRank <= closeRank || (price != null && isSnapshot(fields, price, quoted)) ? price : close;
    }

    // Whether the message is a snapshot of the day: it has a last price, and is a ticker or also has a close, beside a
    // quote or nested deeper. That close is yesterday's, and the volume is the whole day's.
    private static boolean isSnapshot(MessageFields fields, Field price, boolean quoted) {
        if (!price.meaning().isLastPrice()) {
            return false;
        }
        Field close = fields.best(Role.CLOSE, null);
        return fields.kind.isTicker() || (close != null && (quoted || close.depth() > price.depth()));
    }

    private void readPriced(MessageFields fields, Field price, boolean quoted) {
        boolean daily = fields.kind.isTicker() || isSnapshot(fields, price, quoted);
        boolean isBar = price.meaning().role() == Role.CLOSE && !daily;
        if (fields.kind.isOrderBook() || (isBar && fields.kind.isUnfinished())) {
            excused = true;
            return;
        }
        Field rival = fields.rival(price);
        if (rival != null) {
            faults.add(new Fault(
                    RejectReason.BAD_PRICE,
                    "two fields named " + Printable.quote(rival.name()) + " could be the price: give its path",
                    null));
        } else if (!isAbsent(fields, price)) {
            // Breakline's own ticks carry a bar's open, high and low beside a field named price.
            boolean ranged = isBar || (price.name().equals("price") && !daily);
            add(fields, price, number(fields, price), ranged, daily);
        }
    }

    private void readQuote(MessageFields fields, Field bid, Field ask) {
        if (!isAbsent(fields, bid) && !isAbsent(fields, ask)) {
            double middle = Numbers.middle(number(fields, bid), number(fields, ask));
            if (Double.isNaN(middle)) {
                missing++;
            } else {
                add(fields, bid, middle, false, fields.kind.isTicker());
            }
        }
    }

    // Whether a price is missing or unreadable. If so, it is counted or recorded as a fault.
    private boolean isAbsent(MessageFields fields, Field price) {
        if (!Double.isNaN(number(fields, price))) {
            return false;
        }
        if (Numbers.isMissing(priceText(fields, price))) {
            missing++;
        } else {
            String symbol = symbol(fields, price);
            faults.add(Fault.unreadable(
                    price.meaning().role(), price.text(), Symbols.flaw(symbol) == null ? symbol : null));
        }
        return true;
    }

    private void add(MessageFields fields, Field anchor, double price, boolean ranged, boolean daily) {
        String symbol = symbol(fields, anchor);
        String flaw = Symbols.flaw(symbol);
        if (flaw != null) {
            faults.add(new Fault(RejectReason.BAD_SYMBOL, flaw, null));
            return;
        }
        long time = search.times.read(fields, anchor, symbol, faults);
        if (time == TimeParser.INVALID) {
            return;
        }
        Field sizeField = sizeField(fields, anchor, daily);
        double size = sizeField == null ? 0 : size(sizeField, anchor);
        if (sizeField != null && !(size >= 0)) {
            faults.add(Fault.unreadable(Role.SIZE, sizeField.text(), symbol));
            return;
        }
        boolean repeats = sizeField != null && sizeField.meaning().isLastSize();
        Field open = ranged ? fields.best(Role.OPEN, anchor) : null;
        Field high = open == null ? null : fields.best(Role.HIGH, anchor);
        Field low = open == null ? null : fields.best(Role.LOW, anchor);
        double[] range = {number(fields, open), number(fields, high), number(fields, low)};
        if (Double.isNaN(range[0] + range[1] + range[2])) {
            Arrays.fill(range, Double.NaN);
        }
        ticks.add(new ParsedTick(
                symbol, time, price, repeats ? 0 : size, range[0], range[1], range[2], trade(fields, size, repeats)));
        if (origins != null) {
            Field ask = anchor.meaning().role() == Role.BID ? fields.best(Role.ASK, anchor) : null;
            origins.add(origin(
                    fields,
                    Double.isNaN(range[0])
                            ? Stream.of(anchor, ask, sizeField)
                            : Stream.of(anchor, sizeField, open, high, low)));
        }
    }

    private static TickFields origin(MessageFields fields, Stream<@Nullable Field> used) {
        Map<Role, String> roles = new EnumMap<>(Role.class);
        used.filter(Objects::nonNull)
                .forEach(field -> roles.put(
                        field.meaning().role() == Role.CLOSE
                                ? Role.PRICE
                                : field.meaning().role(),
                        field.name()));
        return new TickFields(roles, fields.values());
    }

    private static ParsedTick.@Nullable Identity trade(MessageFields fields, double size, boolean repeats) {
        String certain = fields.hinted(Hint.TRADE_ID);
        String id = certain != null || repeats ? certain : fields.hinted(Hint.SOME_ID);
        return id == null ? null : new ParsedTick.Identity(id, size, certain != null);
    }

    // A snapshot's volume is the whole day's, unless it is plainly that of the last trade.
    private @Nullable Field sizeField(MessageFields fields, Field anchor, boolean daily) {
        Field size = fields.best(Role.SIZE, anchor);
        boolean total = daily && size != null && !size.meaning().isLastSize();
        return total && !rules.paths().containsKey(Role.SIZE) ? null : size;
    }

    // Bars of quotes have a volume of -1.
    private double size(Field field, Field anchor) {
        double size = Numbers.parseSize(field.text(), mark(field));
        boolean none = Double.isNaN(size)
                ? Numbers.isMissing(field.text())
                : size == -1 && anchor.meaning().role() != Role.PRICE;
        return none ? 0 : size;
    }

    private String symbol(MessageFields fields, Field anchor) {
        Field field = fields.inherited(Role.SYMBOL, anchor);
        if (field != null) {
            return Symbols.tidy(field.text());
        }
        String stated = rules.paths().get(Role.SYMBOL);
        if (stated != null && stated.contains(",")) {
            Map<String, String> values = fields.values();
            return Symbols.join(Stream.of(stated.split(",", -1))
                    .map(path -> values.getOrDefault(path.substring(path.lastIndexOf('.') + 1), "")));
        }
        String named = stated != null ? null : fields.kind.channelSymbol();
        if (named != null || fallbackSymbol != null || stated != null) {
            return Symbols.tidy(named != null ? named : Objects.toString(fallbackSymbol, ""));
        }
        return Symbols.join(fields.values().entrySet().stream()
                .filter(value -> SYMBOL_HINTS.contains(FieldNames.hint(value.getKey())))
                .map(Map.Entry::getValue));
    }

    private double number(MessageFields fields, @Nullable Field field) {
        if (field == null) {
            return Double.NaN;
        }
        if (field.value().isDouble()) {
            return Double.isFinite(field.value().doubleValue()) ? field.value().doubleValue() : Double.NaN;
        }
        return Numbers.parse(priceText(fields, field), mark(field));
    }

    private DecimalMark mark(Field field) {
        return field.value().isNumber() ? DecimalMark.POINT : rules.decimalMark();
    }

    private static String priceText(MessageFields fields, Field price) {
        return fields.kind.isOrderRecord() ? OrderRecords.decimalPrice(price.text()) : price.text();
    }
}
