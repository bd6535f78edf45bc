package dev.breakline.cli.internal.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.breakline.cli.internal.export.TableShape.Heading;
import dev.breakline.ingest.internal.file.TickCsv;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** RFC 4180 in UTF-8. */
final class CsvTable implements TableFile {
    /** Always six decimals: pandas leaves a column as text unless all its times are written alike. */
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);

    private final Writer out;

    CsvTable(Path file, List<Heading> headings) throws IOException {
        // Unlike Files.newBufferedWriter, this does not fail on half a character in a reject's text.
        out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8));
        out.write(headings.stream().map(Heading::name).collect(Collectors.joining(",", "", "\n")));
    }

    @Override
    public void write(@Nullable Object[] cells) throws IOException {
        for (int i = 0; i < cells.length; i++) {
            out.append(text(cells[i])).append(i + 1 < cells.length ? ',' : '\n');
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return NumberOutput.toString(number, true);
        }
        if (cell instanceof Instant time) {
            return TIME.format(time);
        }
        return cell instanceof String text ? TickCsv.text(text) : Objects.toString(cell, "");
    }
}
