package dev.breakline.cli.internal.process;

import dev.breakline.ingest.internal.common.Causes;
import dev.breakline.ingest.internal.common.FailureException;
import dev.breakline.ingest.internal.common.Plural;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Says what fills Java's heap while a job runs, and what to do about it. */
public final class HeapWatch {
    private static final double NEARLY_FULL = 0.95;

    private final LongSupplier symbols;
    private final String otherRemedy;
    private long mostSymbols;
    private boolean warned;

    /** {@code otherRemedy} is what the user can do without more memory. */
    public HeapWatch(LongSupplier symbols, String otherRemedy) {
        this.symbols = symbols;
        this.otherRemedy = otherRemedy;
    }

    /** By a failure's words, since one that has crossed Flink may have lost its class. */
    public static boolean ranOut(String cause) {
        return cause.contains("Java heap space") || cause.contains("GC overhead limit exceeded");
    }

    /** What to say where no job was running. */
    public static String shortage() {
        return "out of memory: the input does not fit in " + heap() + "; " + moreHeap();
    }

    /** Warns once of a heap that is nearly full: Java then crawls, and may die on a thread that cannot say why. */
    public void check(Consumer<String> notes) {
        mostSymbols = Math.max(mostSymbols, symbols.getAsLong());
        if (!warned && isNearlyFull()) {
            warned = true;
            notes.accept("Short of memory: " + advice("nearly fill"));
        }
    }

    /** Throws in plain words if the failure is that the heap ran out. */
    public void explain(Throwable failure) {
        if (ranOut(Causes.describe(failure))) {
            throw new FailureException("out of memory: " + advice("filled"), failure);
        }
    }

    private String advice(String verb) {
        String whose = mostSymbols == 0 ? "the symbols" : Plural.count(mostSymbols, "symbol");
        return "the open bars and models of %s %s %s; %s, or %s"
                .formatted(whose, verb, heap(), moreHeap(), otherRemedy);
    }

    // Of the heap's pools, only that of long-lived objects supports a threshold.
    private static boolean isNearlyFull() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .anyMatch(usage -> usage.getMax() > 0 && usage.getUsed() > NEARLY_FULL * usage.getMax());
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
