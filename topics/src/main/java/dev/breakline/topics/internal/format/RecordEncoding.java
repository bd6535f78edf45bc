package dev.breakline.topics.internal.format;

import dev.breakline.core.internal.common.UsageException;
import java.io.Serializable;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A format, with the registry that it may need. */
public record RecordEncoding(Format format, @Nullable URI registry) implements Serializable {
    public static final RecordEncoding DEFAULT = new RecordEncoding(Format.AVRO, null);

    public RecordEncoding {
        if (format == Format.AVRO_CONFLUENT && registry == null) {
            throw new UsageException("the format " + format + " needs --schema-registry");
        }
        if (registry != null && registry.getUserInfo() != null) {
            throw new UsageException(
                    "give the registry's user:password in BREAKLINE_REGISTRY_AUTH, not in its address");
        }
        if (registry != null && !("http".equals(registry.getScheme()) || "https".equals(registry.getScheme()))) {
            throw new UsageException("--schema-registry must start with http:// or https://");
        }
    }
}
