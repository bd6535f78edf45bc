package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.schemas.Reject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Everything that the reader gives for one input. */
final class Collected {
    final List<Tick> ticks = new ArrayList<>();
    final List<Reject> rejects = new ArrayList<>();
    final List<ReadReport> reports = new ArrayList<>();

    static Collected from(Path input) {
        var collected = new Collected();
        collected.reports.addAll(
                TickReader.read(List.of(input), new ReadOptions(), collected.ticks::add, collected.rejects::add));
        return collected;
    }
}
