package dev.breakline.job.internal.models;

import dev.breakline.job.internal.state.Counters;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveSeverity;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnKind;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.metrics.MetricGroup;

/** Counts the breaks, moves and turns that an operator writes. */
public final class FindingCounters {
    private final Counters<Kind> breaks;
    private final Counters<MoveSeverity> moves;
    private final Counters<TurnKind> turns;

    public FindingCounters(MetricGroup metrics) {
        breaks = new Counters<>(metrics, "breaks", "kind", Kind.class);
        moves = new Counters<>(metrics, "moves", "severity", MoveSeverity.class);
        turns = new Counters<>(metrics, "turns", "kind", TurnKind.class);
    }

    /** Passes over any other kind of result. */
    public void count(SpecificRecord result) {
        if (result instanceof Break found) {
            breaks.count(found.getKind());
        } else if (result instanceof Move move) {
            moves.count(move.getSeverity());
        } else if (result instanceof Turn turn) {
            turns.count(turn.getKind());
        }
    }
}
