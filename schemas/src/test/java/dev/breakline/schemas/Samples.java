package dev.breakline.schemas;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** One record of each type. The files under released/ hold these same values. */
final class Samples {
    private static final Instant START = Instant.parse("1969-12-31T23:59:00.000001Z");
    private static final Instant END = Instant.parse("2024-03-01T14:30:00Z");

    private Samples() {}

    static List<SpecificRecord> all() {
        return Stream.concat(ofRelease11().stream(), ofRelease12().stream()).toList();
    }

    private static List<SpecificRecord> ofRelease11() {
        return List.of(
                new Tick("ÖL \"1\"", START, -37.63, 2.0, null, 1.5, null),
                new Bar("OIL", START, END, 1.0, 2.5, -0.5, 1e-9, 3e20, 7L, true),
                new Break(
                        "OIL-1",
                        "OIL",
                        Kind.DRIFT,
                        Direction.DOWN,
                        START,
                        START,
                        END,
                        END,
                        0.0,
                        -0.1,
                        71.2,
                        4.5,
                        Severity.WARNING),
                new Segment("OIL-2", "OIL", START, END, 70.0, 71.0, 10, 0.1, 0.93, true, END),
                new Forecast(
                        "OIL",
                        END,
                        "varma",
                        "close",
                        List.of(new ForecastStep(1.0, 0.5, 1.5)),
                        List.of(new ForecastTerm("ar", "GAS", 2, -0.25), new ForecastTerm("ar", null, 1, 0.5)),
                        START),
                new Reject(RejectReason.LATE, "its bar had closed", "OIL", "ticks", null, 3, 99L, "{}", END),
                new Flash(
                        "OIL-3",
                        FlashStatus.CONFIRMED,
                        "OIL",
                        FlashDirection.DOWN,
                        FlashSeverity.CRITICAL,
                        START,
                        END,
                        18.27,
                        -37.63,
                        "OIL-1"),
                new MarketBar("FUELS", START, END, -0.04, 3, 1, 2, List.of(new MemberMove("OIL", -0.5, -0.48))),
                new Attribution("OIL-1", "OIL", "FUELS", END, 18.27, -0.04, null, 3, 1, 2));
    }

    private static List<SpecificRecord> ofRelease12() {
        return List.of(
                new Move(
                        "OIL-4",
                        1,
                        "OIL",
                        MoveDirection.DOWN,
                        START,
                        END,
                        90,
                        18.27,
                        -37.63,
                        MoveMeasure.DIFFERENCE,
                        MoveCause.RARITY,
                        400.0,
                        MoveSeverity.CRITICAL,
                        2.5),
                new Turn(
                        "OIL-5",
                        "OIL",
                        TurnKind.TREND,
                        TurnDirection.DOWN,
                        START,
                        END,
                        12,
                        60.0,
                        0.1,
                        -0.2,
                        71.0,
                        68.5,
                        TurnMeasure.RATIO,
                        null),
                new Scale("OIL", END, MoveMeasure.RATIO, 0.02, 0.015, 0.023, 0.036, 2.0));
    }
}
