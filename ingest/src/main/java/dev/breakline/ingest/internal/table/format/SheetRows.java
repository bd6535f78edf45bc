package dev.breakline.ingest.internal.table.format;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.table.CellGrid;
import dev.breakline.ingest.internal.table.DecodedGrid;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.TimeParser;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The cells of a workbook's sheet, as the text that a CSV file would hold, but with nothing rounded. */
final class SheetRows {
    // What a format shows as it stands: quoted text, an escaped character, a colour or a locale.
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]|(?i:general)");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[dmyhs]");
    private static final int LAST_SERIAL_DAY = 2_958_465;

    private final Source source;
    private final Sheet sheet;
    private final ReadOptions options;
    private final Map<String, Boolean> showsTime = new HashMap<>();

    /** The columns in which a formula with no saved value has been seen. */
    final Set<Integer> unsaved = new HashSet<>();

    SheetRows(Source source, Sheet sheet, ReadOptions options) {
        this.source = source;
        this.sheet = sheet;
        this.options = options;
    }

    // A sheet stores no empty cells at the end of a row, so all are brought to the width of the first rows.
    CellGrid grid(boolean countsFrom1904) {
        String format = "the sheet " + Printable.quote(sheet.getName());
        int width = new DecodedGrid(source, format, null, "", this::scan)
                .firstRows().stream().mapToInt(Row::filledWidth).max().orElse(0);
        return new DecodedGrid(
                source,
                format,
                null,
                "",
                countsFrom1904 ? TimeParser.SERIAL_DAYS_1904 : TimeParser.SERIAL_DAYS,
                done -> scan(row -> done.test(
                        Row.of(IntStream.range(0, width).mapToObj(row::cell).toList(), row.line()))));
    }

    private void scan(Predicate<Row> done) {
        try (var stored = source.decoded(Workbook.FORMAT, sheet::openStream)) {
            Iterator<Row> rows = stored.filter(row -> row.getRowNum() > options.skipLines)
                    .map(row -> Row.of(row.stream().map(this::text).toList(), row.getRowNum()))
                    .iterator();
            boolean more = true;
            while (more) {
                more = source.decoded(Workbook.FORMAT, rows::hasNext) && !done.test(rows.next());
            }
        }
    }

    private String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null || "".equals(cell.getRawValue())) {
            if (cell != null && cell.getFormula() != null && StringUtils.isEmpty(cell.getRawValue())) {
                unsaved.add(cell.getColumnIndex());
            }
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText().trim();
        }
        double value = number.doubleValue();
        if (value >= 0 && value <= LAST_SERIAL_DAY && showsTime(cell)) {
            return time(cell.asDate(), value);
        }
        String digits = DecodedGrid.cell(value);
        return options.decimalMark == DecimalMark.COMMA ? digits.replace('.', ',') : digits;
    }

    private static String time(LocalDateTime time, double days) {
        return (days < 1 ? time.toLocalTime() : days == Math.rint(days) ? time.toLocalDate() : time).toString();
    }

    // The formats with these numbers are built in (ECMA-376, 18.8.30), and a file need not spell them.
    private boolean showsTime(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) {
            return true;
        }
        return showsTime.computeIfAbsent(
                Objects.toString(cell.getDataFormatString(), ""),
                format -> DATE_PART
                        .matcher(LITERAL.matcher(format).replaceAll(""))
                        .find());
    }
}
