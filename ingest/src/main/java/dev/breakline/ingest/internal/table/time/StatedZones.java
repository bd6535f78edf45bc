package dev.breakline.ingest.internal.table.time;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.value.Zones;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The zone that a table states: in a column's name, as in "Time (EET)", in a title, in a column, or in metadata. */
final class StatedZones {
    private static final String ZONE =
            "((?:UTC|GMT) ?[-+][\\d:]+|[A-Z]\\w+(?:/[\\w+-]+)+|(?:Eastern|Central|Pacific)(?: Standard)? Time|[A-Z]{2,4})";
    private static final Pattern IN_NAME = Pattern.compile("[(\\[ _]" + ZONE + "[)\\]]?$");
    private static final Pattern IN_TITLE = Pattern.compile(
            "(?i:time[ _]?zone|zeitzone|\\btz)[\"\\s:=,;|]+(?:is )?([^\",;|\\t(]+)|(?i:time(?:stamp)?s? (?:are |is )?in )"
                    + ZONE + "\\b");

    private StatedZones() {}

    /**
     * The zone of the {@code times}, or null.
     *
     * @param needOne whether they name none themselves, so that a zone that cannot be told is refused
     * @param clocked whether they have a time of day; a bare date is the same day in every market
     */
    static @Nullable ZoneId find(SampledTable table, List<Column> times, boolean needOne, boolean clocked) {
        for (Column column : times) {
            Matcher name = IN_NAME.matcher(column.name());
            if (!name.find()) {
                continue;
            }
            if (needOne && Zones.isAmbiguous(name.group(1))) {
                throw table.source.unreadable(
                        name.group(1) + " in " + column.label() + " is the name of several zones: give --zone");
            }
            ZoneId zone = Zones.allYear(name.group(1));
            if (zone != null) {
                return zone;
            }
        }
        String name = needOne && clocked ? elsewhere(table) : "";
        ZoneId zone = name.isEmpty() ? null : Zones.allYear(name);
        if (zone == null && !name.isEmpty()) {
            throw table.source.unreadable(
                    "its zone " + Printable.quote(name) + " is unknown, or the name of several: give --zone");
        }
        return zone;
    }

    /** The column that gives each row a zone of its own, where they differ. */
    static Optional<Column> byRow(SampledTable table) {
        return column(table)
                .filter(column -> column.filled().stream().distinct().count() > 1);
    }

    private static Optional<Column> column(SampledTable table) {
        return table.columns.stream()
                .filter(column -> column.is(Hint.ZONE) && column.kind() == CellKind.WORD)
                .findFirst();
    }

    private static String elsewhere(SampledTable table) {
        Stream<String> inTitles = table.titles.stream()
                .filter(row -> !table.isHeader(row))
                .flatMap(row -> IN_TITLE.matcher(row.text()).results())
                .map(found -> Objects.requireNonNullElse(found.group(1), found.group(2))
                        .strip());
        return Stream.concat(column(table).stream().flatMap(column -> column.filled().stream()), inTitles)
                .findFirst()
                .orElse(table.grid.zone());
    }
}
