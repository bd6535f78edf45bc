package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Keeps what could not be delivered or decoded, one JSON line each, so that it does not hold up the rest. */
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
    void add(Message message, Response response) {
        append(line(response.status() == Response.NONE ? null : response.status(), response.words())
                .set("alert", PlainJson.of(message)));
    }

    /** The same for a message that could not be decoded. */
    public void add(ConsumerRecord<byte[], byte[]> message, String why) {
        append(line(null, why).putNull("alert").put("message", message.value()));
    }

    private static ObjectNode line(@Nullable Integer status, String detail) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("version", VERSION)
                .put("refusedAt", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("status", status)
                .put("detail", detail);
    }

    private void append(ObjectNode line) {
        try {
            Files.writeString(
                    path, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND, StandardOpenOption.DSYNC);
        } catch (IOException e) {
            throw new FailureException("cannot set a message aside in " + path + ": " + Causes.describe(e), e);
        }
    }
}
