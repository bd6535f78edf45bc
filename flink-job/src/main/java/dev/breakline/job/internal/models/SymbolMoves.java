package dev.breakline.job.internal.models;

import dev.breakline.analytics.breaks.Reading;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.analytics.moves.MoveDetector;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.config.SymbolSettings;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.Scale;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** One symbol's moves and scales. Its move detector sees prices adjusted for splits, as the break detector does. */
final class SymbolMoves {
    /** A scale is written again when a part of it has changed by this factor. */
    private static final double CHANGE = 1.1;

    private final SymbolSettings settings;
    private final long alertFrom;
    private MoveDetector detector;

    private boolean writtenAsRatio;

    /** The sizes in the last scale that was written. */
    private double[] written = {};

    SymbolMoves(SymbolSettings settings, long alertFrom) {
        this.settings = settings;
        this.alertFrom = alertFrom;
        detector = new MoveDetector(settings.moves(), settings.bars().width());
    }

    void restore(SnapshotReader in) {
        detector = MoveDetector.restore(settings.moves(), settings.bars().width(), in.readBytes());
        persist(new SnapshotFields(in));
    }

    void save(SnapshotWriter out) {
        out.writeBytes(detector.save());
        persist(new SnapshotFields(out));
    }

    /** Takes the bar of which {@code alarms} has just given this reading. */
    void update(Bar bar, SymbolAlarms alarms, Reading reading, Consumer<SpecificRecord> results) {
        long start = Micros.of(bar.getTime());
        double shares = alarms.shares().count();
        double volume = Math.min(bar.getVolume() / shares, Double.MAX_VALUE);
        settings.bars().tellUtcOffset(start, detector::setUtcOffset);
        detector.update(start, bar.getClose() * shares, volume, alarms.detector(), reading)
                .filter(move -> Micros.of(bar.getEnd()) > alertFrom)
                .ifPresent(move -> results.accept(ResultRecords.of(move, bar, shares)));
        detector.scale().ifPresent(scale -> writeIfChanged(ResultRecords.of(scale, bar, shares), results));
    }

    private void writeIfChanged(Scale scale, Consumer<SpecificRecord> results) {
        boolean isRatio = scale.getMeasure() == MoveMeasure.RATIO;
        double[] sizes = {
            scale.getDay(), scale.getNotice(), scale.getWarning(), scale.getCritical(), scale.getEveryDays()
        };
        boolean changed = written.length == 0 || isRatio != writtenAsRatio;
        for (int i = 0; i < written.length; i++) {
            changed |= sizes[i] > CHANGE * written[i] || written[i] > CHANGE * sizes[i];
        }
        if (changed) {
            writtenAsRatio = isRatio;
            written = sizes;
            results.accept(scale);
        }
    }

    private void persist(SnapshotFields fields) {
        writtenAsRatio = fields.of(writtenAsRatio);
        written = fields.of(written);
    }
}
