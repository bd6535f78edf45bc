package dev.breakline.ingest.internal.table.format;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.SampledTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx file, and the choice among its sheets. */
final class Workbook {
    static final String FORMAT = "the workbook";

    private static final long MOST_BYTES = 1L << 30;
    /** The limit for the parts that are held in memory, such as shared strings and styles. Sheets are streamed. */
    private static final long MOST_BYTES_HELD = 128L << 20;

    private final Source source;
    private final ReadOptions options;
    private final List<Sheet> sheets;
    private final boolean countsFrom1904;

    private Workbook(Source source, ReadOptions options, ReadableWorkbook book) {
        this.source = source;
        this.options = options;
        this.sheets = book.getSheets().toList();
        this.countsFrom1904 = book.isDate1904();
    }

    static void read(Source source, Path file, ReadOptions options, BinaryTables.TableVisitor visitor)
            throws IOException {
        source.decoded(FORMAT, () -> requireSmall(source, file));
        try (var readable = source.decoded(FORMAT, () -> new IsoDateCells(file));
                ReadableWorkbook book = source.decoded(
                        FORMAT, () -> new ReadableWorkbook(readable.file().toFile(), new ReadingOptions(true, true)))) {
            var workbook = new Workbook(source, options, book);
            List<Sheet> named = workbook.named();
            if (named.isEmpty()) {
                visitor.visit(workbook.pricesSheet(), null);
            }
            named.forEach(sheet -> visitor.visit(workbook.table(sheet), named.size() > 1 ? sheet.getName() : null));
        }
    }

    // The sizes that an archive declares can be false, so the bytes are counted.
    private static Path requireSmall(Source source, Path file) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            long all = 0;
            long held = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    long bytes = IOUtils.skip(part, MOST_BYTES + 1 - all);
                    all += bytes;
                    held += entry.getName().matches("xl/(worksheets|media|pivotCache)/.*|xl/calcChain.xml") ? 0 : bytes;
                }
                if (all > MOST_BYTES || held > MOST_BYTES_HELD) {
                    throw source.unreadable(
                            "it unpacks past the limit of 1 GiB, or of 128 MiB of shared text: save it as CSV");
                }
            }
        }
        return file;
    }

    // The option splits at commas, which a sheet's name can hold.
    private List<Sheet> named() {
        String whole = String.join(",", options.sheets);
        return (find(whole).isPresent() ? List.of(whole) : options.sheets)
                .stream()
                        .map(name -> find(name)
                                .orElseThrow(() -> source.unreadable(
                                        "--sheet " + Printable.quote(name) + " is none of " + names(sheets))))
                        .toList();
    }

    private Optional<Sheet> find(String name) {
        return sheets.stream()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    private SampledTable pricesSheet() {
        List<Sheet> shown = sheets.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        if (shown.size() == 1) {
            return table(shown.get(0));
        }
        List<Integer> claims = shown.stream().map(this::claim).toList();
        int best = claims.stream().max(Comparator.naturalOrder()).orElse(0);
        List<Sheet> likeliest = IntStream.range(0, shown.size())
                .filter(i -> claims.get(i) == best)
                .mapToObj(shown::get)
                .toList();
        if (likeliest.size() != 1) {
            throw source.unreadable((best == 0
                            ? "no table was found in the sheets " + names(sheets)
                            : "the sheets " + names(likeliest) + " could each hold the prices")
                    + ": give --sheet");
        }
        return table(likeliest.get(0));
    }

    // Scores a sheet as the one with the prices. It needs numbers; times count most, and then a column named as a
    // price.
    private int claim(Sheet sheet) {
        List<Column> columns;
        try {
            columns = table(sheet).columns;
        } catch (UsageException noTable) {
            return 0;
        }
        List<Column> numbers = columns.stream()
                .filter(column -> column.kind() == CellKind.NUMBER)
                .toList();
        boolean timed = columns.stream()
                .anyMatch(column -> column.kind() == CellKind.TIME || column.is(Role.TIME) || column.is(Role.DATE));
        boolean priced =
                numbers.stream().anyMatch(column -> column.isNamedAsPrice() || column.is(Meaning::isLastPrice));
        return numbers.isEmpty() ? 0 : 1 + (timed ? 2 : 0) + (priced ? 1 : 0);
    }

    private SampledTable table(Sheet sheet) {
        var rows = new SheetRows(source, sheet, options);
        var table = new SampledTable(rows.grid(countsFrom1904), options);
        List<Column> hollow = table.columns.stream()
                .filter(column -> rows.unsaved.contains(column.index()) && column.kind() == CellKind.EMPTY)
                .toList();
        boolean noNumbers = table.columns.stream().noneMatch(column -> column.kind() == CellKind.NUMBER);
        if (hollow.stream().anyMatch(column -> column.isNamedAsPrice() || column.is(Role.DATE) || column.is(Role.TIME))
                || (noNumbers && !rows.unsaved.isEmpty())) {
            throw source.unreadable("its formulas have no saved values: open it in a spreadsheet and save it");
        }
        return table;
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> Printable.quote(sheet.getName())).collect(Collectors.joining(", "));
    }
}
