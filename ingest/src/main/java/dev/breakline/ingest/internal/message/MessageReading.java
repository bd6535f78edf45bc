package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.field.OrderRecords;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.message.Fields.Field;
import dev.breakline.ingest.internal.message.Fields.Part;
import dev.breakline.ingest.internal.tick.Fault;
import dev.breakline.ingest.internal.tick.Symbols;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Numbers;
import dev.breakline.ingest.internal.value.TimeParser;
import dev.breakline.schemas.RejectReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The search of one decoded message for ticks. */
final class MessageReading {
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");
    private static final int LAST_SIZE_TIER = 2;

    private final MessageRules rules;
    private final TimeParser times;
    private final @Nullable String fallbackSymbol;
    private final List<ParsedTick> ticks = new ArrayList<>(1);
    private final List<Fault> faults = new ArrayList<>(0);
    private int missing;
    private boolean excused;

    private MessageReading(MessageRules rules, TimeParser times, @Nullable String fallbackSymbol) {
        this.rules = rules;
        this.times = times;
        this.fallbackSymbol = fallbackSymbol;
    }

    static Outcome read(JsonNode message, MessageRules rules, TimeParser times, @Nullable String fallbackSymbol) {
        if (!message.isContainerNode()) {
            return Outcome.undecodable("the message is not a JSON object or array");
        }
        var reading = new MessageReading(rules, times, fallbackSymbol);
        reading.search(new Part("", "", message), null);
        var outcome = new Outcome(reading.ticks, reading.faults, reading.missing);
        if (outcome.isNoTick() && !reading.excused && !(message.isArray() && message.isEmpty())) {
            String path = rules.paths().get(Role.PRICE);
            return Outcome.undecodable(
                    path == null
                            ? "no field is named as a price is, or as a bid and an ask are"
                            : "there is no field " + Printable.quote(path));
        }
        return outcome;
    }

    private void search(Part part, @Nullable Fields outer) {
        var fields = new Fields(part, outer, rules.paths());
        Field price = price(fields);
        Field bid = fields.best(Role.BID, null);
        Field ask = fields.best(Role.ASK, bid);
        boolean quoted = bid != null && ask != null;
        if (price != null && !(quoted && price.value().isNull())) {
            readPriced(fields, price);
        } else if (bid != null && ask != null) {
            readQuote(fields, bid, ask);
        } else {
            excused |= fields.kind.needsNoPrice();
            fields.parts.forEach(inner -> search(inner, fields));
        }
    }

    private @Nullable Field price(Fields fields) {
        Field price = fields.best(Role.PRICE, null);
        if (rules.paths().containsKey(Role.PRICE)) {
            return price;
        }
        if (rules.paths().containsKey(Role.BID)) {
            return null;
        }
        Field close = fields.best(Role.CLOSE, null);
        if (price == null || close == null) {
            return price == null ? close : price;
        }
        return price.meaning().tier()
                        <= (fields.kind.isTicker() ? 1 : close.meaning().tier())
                ? price
                : close;
    }

    private void readPriced(Fields fields, Field price) {
        boolean isBar = price.meaning().role() == Role.CLOSE && !fields.kind.isTicker();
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
            add(fields, price, number(fields, price), isBar);
        }
    }

    private void readQuote(Fields fields, Field bid, Field ask) {
        if (!isAbsent(fields, bid) && !isAbsent(fields, ask)) {
            double middle = Numbers.middle(number(fields, bid), number(fields, ask));
            if (Double.isNaN(middle)) {
                missing++;
            } else {
                add(fields, bid, middle, false);
            }
        }
    }

    // Counts a price that is missing or unreadable.
    private boolean isAbsent(Fields fields, Field price) {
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

    private void add(Fields fields, Field anchor, double price, boolean isBar) {
        String symbol = symbol(fields, anchor);
        String flaw = Symbols.flaw(symbol);
        if (flaw != null) {
            faults.add(new Fault(RejectReason.BAD_SYMBOL, flaw, null));
            return;
        }
        String timeText = timeText(fields, anchor);
        long time = times.parse(timeText);
        if (time == TimeParser.INVALID) {
            faults.add(
                    timeText.isEmpty()
                            ? new Fault(RejectReason.BAD_TIME, "no field gives a time", symbol)
                            : Fault.unreadable(Role.TIME, timeText, symbol));
            return;
        }
        Field sizeField = sizeField(fields, anchor);
        double size = sizeField == null ? 0 : size(sizeField);
        if (sizeField != null && !(size >= 0)) {
            faults.add(Fault.unreadable(Role.SIZE, sizeField.text(), symbol));
            return;
        }
        boolean repeats = sizeField != null && sizeField.meaning().tier() == LAST_SIZE_TIER;
        var trade = fields.tradeId == null ? null : new ParsedTick.Trade(fields.tradeId, size);
        double[] range = range(fields, anchor, isBar);
        ticks.add(new ParsedTick(symbol, time, price, repeats ? 0 : size, range[0], range[1], range[2], trade));
    }

    // A ticker's volume is the whole day's, unless it is plainly that of the last trade.
    private @Nullable Field sizeField(Fields fields, Field anchor) {
        Field size = fields.best(Role.SIZE, anchor);
        boolean daily = size != null && fields.kind.isTicker() && size.meaning().tier() != LAST_SIZE_TIER;
        return daily && !rules.paths().containsKey(Role.SIZE) ? null : size;
    }

    private double size(Field field) {
        double size = Numbers.parseSize(field.text(), mark(field));
        return Double.isNaN(size) && Numbers.isMissing(field.text()) ? 0 : size;
    }

    // Breakline's own ticks carry a bar's open, high and low beside a field named price.
    private double[] range(Fields fields, Field anchor, boolean isBar) {
        double[] range = {Double.NaN, Double.NaN, Double.NaN};
        if (isBar || (anchor.name().equals("price") && !fields.kind.isTicker())) {
            double open = number(fields, fields.best(Role.OPEN, anchor));
            double high = number(fields, fields.best(Role.HIGH, anchor));
            double low = number(fields, fields.best(Role.LOW, anchor));
            return Double.isNaN(open + high + low) ? range : new double[] {open, high, low};
        }
        return range;
    }

    private String symbol(Fields fields, Field anchor) {
        Field field = fields.inherited(Role.SYMBOL, anchor);
        if (field != null) {
            return Symbols.tidy(field.text());
        }
        String named = rules.paths().containsKey(Role.SYMBOL) ? null : fields.kind.channelSymbol();
        return Symbols.tidy(named != null ? named : Objects.toString(fallbackSymbol, ""));
    }

    private String timeText(Fields fields, Field anchor) {
        Field time = fields.best(Role.TIME, anchor);
        Field date = fields.best(Role.DATE, anchor);
        if (time == null && (date == null || rules.paths().containsKey(Role.TIME))) {
            time = fields.inherited(Role.TIME, null);
            date = fields.inherited(Role.DATE, null);
        }
        if (time != null) {
            return date != null && CLOCK.matcher(time.text()).matches() ? date.text() + " " + time.text() : time.text();
        }
        if (date == null || rules.paths().containsKey(Role.TIME)) {
            return "";
        }
        return date.text().length() == 4 && rules.timeFormat() == null ? date.text() + "-01" : date.text();
    }

    private double number(Fields fields, @Nullable Field field) {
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

    private static String priceText(Fields fields, Field price) {
        return fields.kind.isOrderRecord() ? OrderRecords.decimalPrice(price.text()) : price.text();
    }
}
