package dev.breakline.ingest.internal.table.format;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A workbook whose cells of the type "d", dates in ISO 8601, are marked as text. The library refuses that type. */
final class IsoDateCells implements AutoCloseable {

    private static final Pattern DATE_TYPE = Pattern.compile("(<c\\s[^<>]*\\bt=\")d\"");

    /** A writer that uses the type does so from its first rows on. */
    private static final int BYTES_SEARCHED = 1 << 20;

    private final Path original;
    private @Nullable Path copy;

    /** Makes a temporary copy only if the workbook has such cells. */
    IsoDateCells(Path original) throws IOException {
        this.original = original;
        try (ZipFile zip = ZipFile.builder().setPath(original).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            for (ZipArchiveEntry entry : entries) {
                try (InputStream part = zip.getInputStream(entry)) {
                    if (copy == null
                            && DATE_TYPE
                                    .matcher(new String(part.readNBytes(BYTES_SEARCHED), StandardCharsets.ISO_8859_1))
                                    .find()) {
                        copy = Files.createTempFile("breakline-", ".xlsx");
                        rewrite(zip, entries, copy);
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    Path file() {
        return Objects.requireNonNullElse(copy, original);
    }

    @Override
    public void close() throws IOException {
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }

    // Read as ISO 8859-1, every byte passes through unchanged.
    private static void rewrite(ZipFile zip, List<ZipArchiveEntry> entries, Path target) throws IOException {
        try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry entry : entries) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (var rows = new Scanner(zip.getInputStream(entry), StandardCharsets.ISO_8859_1)
                        .useDelimiter("(?=<row\\b)")) {
                    while (rows.hasNext()) {
                        out.write(DATE_TYPE
                                .matcher(rows.next())
                                .replaceAll("$1str\"")
                                .getBytes(StandardCharsets.ISO_8859_1));
                    }
                }
            }
        }
    }
}
