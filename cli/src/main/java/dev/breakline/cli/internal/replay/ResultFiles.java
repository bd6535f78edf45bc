package dev.breakline.cli.internal.replay;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.breakline.job.internal.kafka.Output;
import dev.breakline.schemas.internal.RecordWriting;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** A replay's five files of JSON lines, and the tally of what went into them. */
final class ResultFiles implements AutoCloseable {
    private final Map<Output, JsonGenerator> files = new EnumMap<>(Output.class);
    private final Tally tally = new Tally();

    ResultFiles(Path folder) throws IOException {
        for (Output kind : Output.values()) {
            var file = new BufferedOutputStream(Files.newOutputStream(folder.resolve(nameOf(kind))), 1 << 16);
            files.put(kind, RecordWriting.generator(file));
        }
    }

    static String nameOf(Output kind) {
        return kind + ".jsonl";
    }

    synchronized void write(SpecificRecord result) {
        JsonGenerator file = Objects.requireNonNull(files.get(Output.of(result)));
        try {
            RecordWriting.write(result, file);
            file.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        tally.add(result);
    }

    synchronized Tally tally() {
        return tally;
    }

    @Override
    public synchronized void close() throws IOException {
        for (JsonGenerator file : files.values()) {
            file.close();
        }
    }
}
