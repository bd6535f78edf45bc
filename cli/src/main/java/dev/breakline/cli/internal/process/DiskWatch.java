package dev.breakline.cli.internal.process;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.Workers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Exit;

/** Warns while the disk of a folder still has room, and names a full one as the cause when the process ends. */
public final class DiskWatch implements AutoCloseable {
    private static final String PROBLEM = "disk space";
    private static final long MB = 1 << 20;
    /** It warns below this, or below a tenth of a smaller disk. */
    private static final long LOW = 1_024 * MB;
    /** Files that failed are deleted, so a full disk may show a little room afterwards. */
    private static final long FULL = 16 * MB;

    private static final Duration PERIOD = Duration.ofSeconds(1);
    /** The time that the webhooks get to pass the last warning on. */
    private static final Duration LAST_CALL = Duration.ofSeconds(3);

    private final Path folder;
    private final Problems problems;
    private final Consumer<String> notes;
    private final Workers watching = new Workers();

    /** Watches from now on. */
    public DiskWatch(Path folder, Problems problems, Consumer<String> notes) {
        this.folder = folder;
        this.problems = problems;
        this.notes = notes;
        // An embedded broker that cannot write ends the process itself, and tells only its log.
        Exit.setHaltProcedure((status, message) -> halt());
        Exit.setExitProcedure((status, message) -> halt());
        watching.start("disk", () -> {
            while (true) {
                look();
                Thread.sleep(PERIOD.toMillis());
            }
        });
    }

    /** Throws in plain words if the disk is full, as it is then the failure's likely cause. */
    public void explain(Throwable failure) {
        if (isFull()) {
            throw new FailureException(lastWords(), failure);
        }
    }

    @Override
    public void close() {
        watching.close();
        Exit.resetHaltProcedure();
        Exit.resetExitProcedure();
    }

    // The warning ends only well above where it began, since checkpoints come and go.
    static void judge(long free, long total, Problems problems) {
        long low = Math.min(LOW, total / 10);
        if (free < low) {
            problems.reportUrgent(
                    PROBLEM,
                    String.format(
                            Locale.ROOT,
                            "The disk that holds Breakline's data has only %,d MB left. Free some space: Breakline"
                                    + " stops when the disk is full.",
                            free / MB));
        } else if (free > low + low / 2) {
            problems.clear(PROBLEM);
        }
    }

    private void look() {
        judge(folder.toFile().getUsableSpace(), folder.toFile().getTotalSpace(), problems);
    }

    // Java gives a size of 0 where it cannot tell.
    private boolean isFull() {
        return folder.toFile().getTotalSpace() > 0 && folder.toFile().getUsableSpace() < FULL;
    }

    private String lastWords() {
        return isFull()
                ? "the disk of " + folder + " is full; free some space, and the same command resumes"
                : "the embedded Kafka has failed; breakline.log in " + folder + " says why";
    }

    private synchronized void halt() {
        try {
            look();
            notes.accept("breakline: " + lastWords());
            Thread.sleep(LAST_CALL.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
