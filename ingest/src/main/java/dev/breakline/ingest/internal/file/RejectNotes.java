package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Reject;
import java.io.PrintWriter;

/** Prints the first few rejects, each with its file and line. */
public final class RejectNotes {
    private static final int MOST_SHOWN = 10;

    private final PrintWriter notes;
    private long count;

    public RejectNotes(PrintWriter notes) {
        this.notes = notes;
    }

    public void add(Reject reject) {
        if (++count <= MOST_SHOWN) {
            notes.println(Printable.of(
                    reject.getSource() + " line " + reject.getLine() + " rejected: " + reject.getDetail()));
        } else if (count == MOST_SHOWN + 1) {
            notes.println("Further rejects are only counted.");
        }
    }
}
