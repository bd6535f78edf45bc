package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.LineStream;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.source.SourceText;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** CSV and its kin. */
public final class DelimitedText implements CellGrid {
    private final SourceText text;
    private final Source source;
    private final List<Line> sample;
    private final char delimiter;

    /** Finds the delimiter in the {@code sample}, the first lines of the text. */
    public DelimitedText(SourceText text, List<Line> sample, ReadOptions options) {
        this.text = text;
        this.source = text.source();
        this.sample = sample;
        refuseUnlessText(sample, options);
        this.delimiter = Delimiters.find(source, sample, options, new CellKind.Classifier(options));
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public String describe() {
        return Delimiters.describe(delimiter);
    }

    @Override
    public List<Row> firstRows() {
        var rows = new Rows(source, LineStream.of(sample), delimiter);
        return Stream.generate(rows::next).takeWhile(Objects::nonNull).toList();
    }

    @Override
    public void read(long firstLine, Predicate<Row> done) {
        Rows rows = rowsFrom(text.lines(), firstLine);
        if (source.live()) {
            scan(rows, done);
        } else {
            RowsAhead.scan(rows::next, done);
        }
    }

    @Override
    public void search(long firstLine, Predicate<Row> found) {
        text.lookAhead(lines -> scan(rowsFrom(lines, firstLine), found));
    }

    @Override
    public char delimiter() {
        return delimiter;
    }

    @Override
    public boolean garbles(String cell, long line) {
        return text.encoding().garbles(cell, line);
    }

    private Rows rowsFrom(LineStream lines, long firstLine) {
        for (Line line = lines.peek(0); line != null && line.number() < firstLine; line = lines.peek(0)) {
            lines.next();
        }
        return new Rows(source, lines, delimiter);
    }

    private static void scan(Rows rows, Predicate<Row> done) {
        Row row = rows.next();
        while (row != null && !done.test(row)) {
            row = rows.next();
        }
    }

    private void refuseUnlessText(List<Line> lines, ReadOptions options) {
        String first = lines.stream()
                .map(Line::text)
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("");
        if (first.matches("(?is)\\s*<(!doctype|html|\\?xml|head|body|table).*")) {
            throw source.unreadable("it is a web page or XML, not a table; the download may have failed");
        }
        long controls = lines.stream()
                .flatMapToInt(line -> line.text().chars())
                .filter(c -> c > 0 && c < '\t')
                .count();
        if (options.delimiter == null && controls > Math.max(2, lines.size())) {
            throw source.unreadable("it is not text, and in no format that Breakline unpacks");
        }
        if (!lines.isEmpty() && lines.get(0).cut()) {
            throw source.unreadable("line " + lines.get(0).number() + " is longer than the limit of "
                    + InputLimits.RECORD_BYTES + " bytes");
        }
    }
}
