package dev.breakline.job.internal;

import dev.breakline.job.internal.state.CachingOperator;
import dev.breakline.job.internal.state.ResultSerializer;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.memory.MemCheckpointStreamFactory;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFinalizer;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;

/** Flink's harness around one of the job's operators. */
public final class Harness<I> extends KeyedOneInputStreamOperatorTestHarness<String, I, SpecificRecord> {
    /** {@code saved} is null for a fresh start. */
    public Harness(CachingOperator<I, ?> operator, KeySelector<I, String> key, OperatorSubtaskState saved)
            throws Exception {
        super(operator, key, Types.STRING);
        setup(new ResultSerializer());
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
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
