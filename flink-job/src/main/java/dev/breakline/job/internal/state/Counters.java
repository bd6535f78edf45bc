package dev.breakline.job.internal.state;

import java.util.Arrays;
import java.util.List;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** A counter for each value of a label, all present from the start so that rates over them are defined. */
public final class Counters<E extends Enum<E>> {
    private final List<Counter> counters;

    /** Flink puts a label's key into the name, so this gives the likes of {@code breaks_by_kind_total}. */
    public Counters(MetricGroup metrics, String name, String label, Class<E> values) {
        counters = Arrays.stream(values.getEnumConstants())
                .map(value -> metrics.addGroup(name + "_by")
                        .addGroup(label, value.name())
                        .counter("total"))
                .toList();
    }

    @SuppressWarnings("EnumOrdinal") // the list follows the constants
    public void count(E value) {
        counters.get(value.ordinal()).inc();
    }
}
