package dev.breakline.ingest.internal.source;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.source.Source.Opener;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** Finds the files behind paths, and unpacks them by what their first bytes are, whatever they are named. */
public final class Sources {
    private static final int MOST_WRAPPINGS = 4;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int TAR_MAGIC_AT = 257;
    private static final Pattern NOT_DATA = Pattern.compile(
            "(?is)(.*/)?(\\.[^./].*|__MACOSX/.*|(readme|licen[cs]e|_success|_metadata|_common_metadata|_committed_|_started_|~\\$)[^/]*|.*\\.(md|pdf|html?|png|jpe?g|ini|checksum|md5|sha\\d+|crc|avsc))");
    private static final Pattern WORKBOOK_PART =
            Pattern.compile("\\[Content_Types].xml|mimetype|(xl|_rels|docProps)/.*");
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "\320\317\021\340",
            "an old or locked workbook: save it as .xlsx or CSV, with no password",
            "PARE",
            "encrypted Parquet",
            "ARROW1",
            "Arrow: convert it to Parquet or CSV",
            "SQLite format",
            "a database: export the table as CSV",
            "%PDF",
            "a PDF document, not a table",
            "\3757zXZ",
            "packed with xz: unpack it, or pipe it in",
            "7z\274\257",
            "packed with 7-Zip: unpack it",
            "Rar!",
            "packed with RAR: unpack it");

    /** Reads one source. */
    public interface Visitor {
        void visit(Source source) throws IOException;
    }

    private interface Unpacker<T extends InputStream> {
        T around(InputStream packed) throws IOException;
    }

    private Sources() {}

    /** Visits each input in turn: "-" is standard input, a folder is its files by name, an archive is its entries. */
    public static void forEach(List<Path> inputs, Visitor visitor) {
        List<Path> files =
                inputs.stream().flatMap(input -> files(input).stream()).toList();
        for (Path file : files) {
            String name = isStandardInput(file) ? Source.STANDARD_INPUT : file.toString();
            try {
                visit(file, name, visitor);
            } catch (IOException e) {
                throw failure(name, e);
            }
        }
    }

    private static void visit(Path file, String name, Visitor visitor) throws IOException {
        if (isStandardInput(file)) {
            unpack(source(name, System.in, null, true), 0, visitor);
            return;
        }
        Opener opener = new Source.FileOpener(file);
        boolean regular = Files.isRegularFile(file);
        try (InputStream stream = opener.open()) {
            unpack(source(name, stream, regular ? opener : null, !regular), 0, visitor);
        }
    }

    static UsageException failure(String name, IOException e) {
        String cause =
                e instanceof EOFException ? "it is cut short" : Objects.toString(e.getMessage(), "it is damaged");
        return new UsageException(Printable.of("cannot read " + name + ": " + cause), e);
    }

    private static boolean isStandardInput(Path input) {
        return input.toString().equals("-");
    }

    /** The input itself, or the files of data in it if it is a folder. */
    public static List<Path> files(Path input) {
        if (!isStandardInput(input) && !Files.exists(input)) {
            throw new UsageException(Printable.of("cannot read " + input + ": there is no such file"));
        }
        if (isStandardInput(input) || !Files.isDirectory(input)) {
            return List.of(input);
        }
        try (Stream<Path> all = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = all.filter(Files::isRegularFile)
                    .filter(file ->
                            !NOT_DATA.matcher(input.relativize(file).toString()).matches())
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new UsageException(Printable.of("the folder " + input + " holds no data files"));
            }
            return files;
        } catch (IOException e) {
            throw failure(input.toString(), e);
        } catch (UncheckedIOException e) {
            throw failure(input.toString(), new IOException(e.getMessage(), e));
        }
    }

    private static void unpack(Source source, int wrappings, Visitor visitor) throws IOException {
        if (wrappings > MOST_WRAPPINGS) {
            throw source.unreadable("it is packed more than the limit of " + MOST_WRAPPINGS + " times over");
        }
        String head = source.head();
        if (head.startsWith("\037\213")) {
            decompress(
                    source,
                    packed -> GzipCompressorInputStream.builder()
                            .setInputStream(packed)
                            .setDecompressConcatenated(true)
                            .get(),
                    wrappings,
                    visitor);
        } else if (head.startsWith("BZh") && head.startsWith("1AY&SY", 4)) {
            decompress(source, packed -> new BZip2CompressorInputStream(packed, true), wrappings, visitor);
        } else if (head.startsWith("\050\265\057\375")) {
            decompress(source, ZstdCompressorInputStream::new, wrappings, visitor);
        } else if (head.startsWith("PK\003\004") && !source.isWorkbook()) {
            entries(source, packed -> new ZipArchiveInputStream(packed, "UTF-8", true, true), wrappings, visitor);
        } else if (head.startsWith("ustar", TAR_MAGIC_AT) && head.indexOf(0) >= 0) {
            entries(source, TarArchiveInputStream::new, wrappings, visitor);
        } else {
            OTHER_FORMATS.forEach((magic, format) -> {
                if (head.startsWith(magic)) {
                    throw source.unreadable("it is " + format);
                }
            });
            visitor.visit(source);
        }
    }

    private static void decompress(Source packed, Unpacker<InputStream> unpacker, int wrappings, Visitor visitor)
            throws IOException {
        Opener outer = packed.again();
        Opener again = outer == null ? null : () -> unpacker.around(new BufferedInputStream(outer.open()));
        try (InputStream stream = unpacker.around(unclosable(packed.stream()))) {
            unpack(source(packed.name(), stream, again, false), wrappings + 1, visitor);
        }
    }

    private static void entries(Source packed, Unpacker<ArchiveInputStream<?>> unpacker, int wrappings, Visitor visitor)
            throws IOException {
        Opener outer = packed.again();
        try (ArchiveInputStream<?> archive = unpacker.around(unclosable(packed.stream()))) {
            int count = 0;
            for (ArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                int place = count++;
                if (WORKBOOK_PART.matcher(entry.getName()).matches()) {
                    throw packed.unreadable("it is a workbook of another kind: save it as .xlsx or CSV");
                }
                if (!entry.isDirectory() && !NOT_DATA.matcher(entry.getName()).matches()) {
                    Opener again = outer == null
                            ? null
                            : () -> atEntry(unpacker.around(new BufferedInputStream(outer.open())), place);
                    unpack(
                            source(packed.name() + "/" + entry.getName(), archive, again, false),
                            wrappings + 1,
                            visitor);
                }
            }
        }
    }

    private static InputStream atEntry(ArchiveInputStream<?> archive, int place) throws IOException {
        for (int i = 0; i <= place; i++) {
            archive.getNextEntry();
        }
        return archive;
    }

    private static Source source(String name, InputStream stream, @Nullable Opener again, boolean live) {
        return new Source(name, new BufferedInputStream(unclosable(stream), BUFFER_BYTES), again, live);
    }

    private static InputStream unclosable(InputStream stream) {
        return CloseShieldInputStream.wrap(stream);
    }
}
