package dev.breakline.ingest.internal.table.time;

import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.value.Zones;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The zone in a column's name, as in "Time (EET)". */
final class ColumnZones {
    private static final Pattern IN_NAME =
            Pattern.compile("[(\\[ _]([A-Z]{2,4}|(?:UTC|GMT) ?[-+][\\d:]+|[A-Z]\\w+/\\w+)[)\\]]?$");

    private ColumnZones() {}

    /** The first zone that the columns name, or null. An ambiguous one is refused if the times {@code needOne}. */
    static @Nullable ZoneId find(SampledTable table, List<Column> columns, boolean needOne) {
        for (Column column : columns) {
            Matcher name = IN_NAME.matcher(column.name());
            if (!name.find()) {
                continue;
            }
            if (needOne && Zones.isAmbiguous(name.group(1))) {
                throw table.source.unreadable(
                        name.group(1) + " in " + column.label() + " is the name of several zones: give --zone");
            }
            ZoneId zone = allYear(name.group(1));
            if (zone != null) {
                return zone;
            }
        }
        return null;
    }

    // A whole column in "CET" or "PDT" runs through the other season too.
    private static @Nullable ZoneId allYear(String name) {
        return switch (name) {
            case "EST", "EDT" -> ZoneId.of("America/New_York");
            case "CDT" -> ZoneId.of("America/Chicago");
            case "MST", "MDT" -> ZoneId.of("America/Denver");
            case "PST", "PDT" -> ZoneId.of("America/Los_Angeles");
            case "BST" -> ZoneId.of("Europe/London");
            case "WET", "WEST" -> ZoneId.of("WET");
            case "CET", "CEST", "MEZ", "MESZ" -> ZoneId.of("CET");
            case "EET", "EEST" -> ZoneId.of("EET");
            case "AEST", "AEDT" -> ZoneId.of("Australia/Sydney");
            default -> Zones.parse(name, null);
        };
    }
}
