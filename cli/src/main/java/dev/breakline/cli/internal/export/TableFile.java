package dev.breakline.cli.internal.export;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file that takes rows of a record's values. */
interface TableFile extends Closeable {
    void write(@Nullable Object[] cells) throws IOException;
}
