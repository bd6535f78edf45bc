package dev.breakline.job.internal;

import dev.breakline.job.internal.bars.BarEvent;
import dev.breakline.job.internal.state.CachingOperator;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.memory.MemCheckpointStreamFactory;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFinalizer;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;

/** Flink's harness around one of the job's operators. */
public final class Harness<I, O> extends KeyedOneInputStreamOperatorTestHarness<String, I, O> {
    /** {@code saved} is null for a fresh start. */
    public Harness(
            CachingOperator<I, ?, O> operator,
            KeySelector<I, String> key,
            TypeSerializer<O> wire,
            OperatorSubtaskState saved)
            throws Exception {
        super(operator, key, Types.STRING);
        setup(wire);
        if (saved != null) {
            initializeState(saved);
        }
        open();
    }

    public OperatorSubtaskState save() throws Exception {
        prepareSnapshotPreBarrier(1);
        return snapshot(1, 1);
    }

    /** Starts a checkpoint, whose state is written only when the result is asked for. */
    public Callable<OperatorSubtaskState> startSaving() throws Exception {
        prepareSnapshotPreBarrier(0);
        var unwritten = getOperator()
                .snapshotState(
                        0,
                        0,
                        CheckpointOptions.forCheckpointWithDefaultLocation(),
                        new MemCheckpointStreamFactory(1 << 24));
        return () -> OperatorSnapshotFinalizer.create(unwritten).getJobManagerOwnedState();
    }

    public <T> List<T> output(Class<T> type) {
        return extractOutputValues().stream()
                .map(Harness::unwrap)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    private static Object unwrap(Object sent) {
        if (sent instanceof BarEvent.Closed closed) {
            return closed.bar();
        }
        return sent instanceof BarEvent.Rejected rejected ? rejected.reject() : sent;
    }
}
