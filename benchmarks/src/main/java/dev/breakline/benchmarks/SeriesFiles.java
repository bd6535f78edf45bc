package dev.breakline.benchmarks;

import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.series.PriceSeries;
import dev.breakline.ingest.internal.series.SeriesReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The series in the files that an experiment is given. */
final class SeriesFiles {
    private SeriesFiles() {}

    static List<PriceSeries> read(String... files) {
        var notes = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        return SeriesReader.read(Arrays.stream(files).map(Path::of).toList(), new ReadOptions(), notes);
    }
}
