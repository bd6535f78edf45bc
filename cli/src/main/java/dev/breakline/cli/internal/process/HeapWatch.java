package dev.breakline.cli.internal.process;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Workers;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Says what fills Java's heap while a job runs, and what to do about it. */
public final class HeapWatch implements AutoCloseable {
    private static final double NEARLY_FULL = 0.95;
    private static final long PERIOD_MILLIS = 200;
    private static final long CALM_PERIOD_MILLIS = 3_000;

    private final LongSupplier symbols;
    private final String otherRemedy;
    private final Workers watching = new Workers();
    private volatile long mostSymbols;

    /** Watches from now on, and warns in {@code notes}. {@code otherRemedy} is what to do without more memory. */
    public HeapWatch(LongSupplier symbols, String otherRemedy, Consumer<String> notes) {
        this.symbols = symbols;
        this.otherRemedy = otherRemedy;
        Thread.setDefaultUncaughtExceptionHandler(new LastWords("breakline: " + whatRanOut()));
        watching.start("heap", () -> watch(notes));
    }

    /** By a failure's words, since one that has crossed Flink may have lost its class. */
    public static boolean ranOut(String cause) {
        return cause.contains("Java heap space") || cause.contains("GC overhead limit exceeded");
    }

    /** What to say where no job was running. */
    public static String shortage() {
        return "out of memory: the input does not fit in " + heap() + "; " + moreHeap();
    }

    /** Throws in plain words if the failure is that the heap ran out. */
    public void explain(Throwable failure) {
        if (ranOut(Causes.describe(failure))) {
            throw new FailureException(whatRanOut(), failure);
        }
    }

    @Override
    public void close() {
        watching.close();
    }

    // In a nearly full heap Java crawls, and Flink may end the process without a word.
    private void watch(Consumer<String> notes) throws InterruptedException {
        boolean warned = false;
        boolean calm = false;
        while (true) {
            Thread.sleep(calm ? CALM_PERIOD_MILLIS : PERIOD_MILLIS);
            long held = symbols.getAsLong();
            calm = held > 0 && held <= mostSymbols && !isFullerThan(0.5);
            mostSymbols = Math.max(mostSymbols, held);
            if (!warned && isFullerThan(NEARLY_FULL)) {
                warned = true;
                notes.accept("Short of memory: " + advice("nearly fill"));
            }
        }
    }

    private String whatRanOut() {
        return "out of memory: " + advice("filled");
    }

    private String advice(String verb) {
        String whose = mostSymbols == 0 ? "the symbols" : Plural.count(mostSymbols, "symbol");
        return "the open bars and models of %s %s %s; %s, or %s"
                .formatted(whose, verb, heap(), moreHeap(), otherRemedy);
    }

    // Of the heap's pools, only that of long-lived objects supports a threshold.
    private static boolean isFullerThan(double share) {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .anyMatch(usage -> usage.getMax() > 0 && usage.getUsed() > share * usage.getMax());
    }

    private static String heap() {
        return String.format(
                Locale.ROOT, "Java's heap of %,d MB", Runtime.getRuntime().maxMemory() >> 20);
    }

    private static String moreHeap() {
        long doubled = (long) Math.ceil(2.0 * Runtime.getRuntime().maxMemory() / (1 << 30));
        return "give it more, as with JAVA_OPTS=-Xmx" + doubled + "g";
    }
}
