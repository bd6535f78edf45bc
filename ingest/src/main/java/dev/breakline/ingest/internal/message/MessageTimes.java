package dev.breakline.ingest.internal.message;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.message.MessageFields.Field;
import dev.breakline.ingest.internal.value.TimeParser;
import dev.breakline.ingest.internal.value.Zones;
import dev.breakline.schemas.RejectReason;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** How the ticks of a message get their times: from which fields, and in which zone. */
final class MessageTimes {
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");

    private final MessageRules rules;
    private final TimeParser parser;
    private final Consumer<String> watcher;

    MessageTimes(MessageRules rules, Consumer<String> watcher) {
        this.watcher = watcher;
        this.rules = rules;
        this.parser = new TimeParser(rules.zone(), rules.dateOrder(), rules.timeFormat());
    }

    /** The time beside a price; or {@link TimeParser#INVALID}, with the reason added to {@code faults}. */
    long read(MessageFields fields, Field anchor, String symbol, List<Fault> faults) {
        String text = timeText(fields, anchor);
        watcher.accept(text);
        long time = parser.parse(text);
        // A bare date is the same day in every market, and so takes no zone.
        String zoneName = rules.zone() == null && text.indexOf(':') >= 0 ? fields.zone() : null;
        if (time == TimeParser.INVALID) {
            faults.add(
                    text.isEmpty()
                            ? new Fault(RejectReason.BAD_TIME, "no field gives a time", symbol)
                            : Fault.unreadable(Role.TIME, text, symbol));
        } else if (zoneName != null && !zoneName.isEmpty() && inZone(text, ZoneOffset.MAX) != time) {
            ZoneId zone = Zones.allYear(zoneName);
            if (zone != null) {
                return inZone(text, zone);
            }
            faults.add(new Fault(
                    RejectReason.BAD_TIME,
                    "the zone " + Printable.quote(zoneName)
                            + " is unknown, or the name of several; for a file, give --zone",
                    symbol));
            return TimeParser.INVALID;
        }
        return time;
    }

    private long inZone(String text, ZoneId zone) {
        return new TimeParser(zone, rules.dateOrder(), rules.timeFormat()).parse(text);
    }

    private String timeText(MessageFields fields, Field anchor) {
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
}
