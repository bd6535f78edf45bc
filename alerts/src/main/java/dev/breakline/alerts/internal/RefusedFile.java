package dev.breakline.alerts.internal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.ingest.internal.common.Causes;
import dev.breakline.ingest.internal.common.FailureException;
import dev.breakline.ingest.internal.common.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Keeps the alerts that could not be delivered, one JSON line each, so that one of them does not hold up the rest. */
public record RefusedFile(Path path) {
    private static final int VERSION = 1;

    /** Fails now rather than at the first refusal, which may come in the night. */
    public void requireWritable() {
        Path folder = path.toAbsolutePath().resolve("..").normalize();
        boolean writable = Files.exists(path)
                ? Files.isWritable(path) && !Files.isDirectory(path)
                : Files.isDirectory(folder) && Files.isWritable(folder);
        if (!writable) {
            throw new UsageException("cannot write " + path + "; name another --refused-file");
        }
    }

    /** Returns once the line is on disk, since the alert's offset is committed next. */
    void add(Alert alert, Answer answer) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("version", VERSION)
                .put("refusedAt", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("status", answer.status() == Answer.NONE ? null : answer.status())
                .put("detail", answer.words())
                .set("alert", Payload.JSON.of(alert));
        try {
            Files.writeString(
                    path, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND, StandardOpenOption.DSYNC);
        } catch (IOException e) {
            throw new FailureException("cannot set a refused alert aside in " + path + ": " + Causes.describe(e), e);
        }
    }
}
