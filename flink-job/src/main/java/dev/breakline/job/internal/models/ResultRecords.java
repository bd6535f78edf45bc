package dev.breakline.job.internal.models;

import dev.breakline.analytics.Term;
import dev.breakline.analytics.breaks.BreakEvent;
import dev.breakline.analytics.breaks.BreakSeverity;
import dev.breakline.analytics.forecast.Outlook;
import dev.breakline.analytics.moves.MoveEvent;
import dev.breakline.analytics.moves.MoveScale;
import dev.breakline.analytics.trend.TrendSegment;
import dev.breakline.analytics.turns.TurnEvent;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.bars.BarEvent.Excursion;
import dev.breakline.job.internal.config.Model;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import dev.breakline.schemas.FlashSeverity;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.ForecastStep;
import dev.breakline.schemas.ForecastTerm;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveCause;
import dev.breakline.schemas.MoveDirection;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.MoveSeverity;
import dev.breakline.schemas.Scale;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Severity;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnDirection;
import dev.breakline.schemas.TurnKind;
import dev.breakline.schemas.TurnMeasure;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Turns the models' findings into output records. {@code shares} converts their split-adjusted prices to prices as
 * traded.
 */
public final class ResultRecords {
    private ResultRecords() {}

    public static Break of(BreakEvent event, Bar bar, double shares) {
        return new Break(
                id(bar, event.time(), event.kind().name().hashCode()),
                bar.getSymbol(),
                Kind.valueOf(event.kind().name()),
                event.after() >= event.before() ? Direction.UP : Direction.DOWN,
                Micros.toInstant(event.time()),
                Micros.toInstant(event.earliest()),
                Micros.toInstant(event.latest()),
                bar.getEnd(),
                event.before() / shares,
                event.after() / shares,
                bar.getClose(),
                event.score(),
                Severity.valueOf(event.severity().name()));
    }

    static Move of(MoveEvent move, Bar bar, double shares) {
        MoveDirection direction = move.price() > move.before() ? MoveDirection.UP : MoveDirection.DOWN;
        return new Move(
                id(
                        bar.getSymbol(),
                        move.firstReported(),
                        "MOVE".hashCode(),
                        direction.name().hashCode()),
                move.update(),
                bar.getSymbol(),
                direction,
                Micros.toInstant(move.time()),
                bar.getEnd(),
                move.bars(),
                move.before() / shares,
                bar.getClose(),
                move.isRatio() ? MoveMeasure.RATIO : MoveMeasure.DIFFERENCE,
                move.rarity() >= 1 ? MoveCause.RARITY : MoveCause.PERCENT,
                move.onceInDays(),
                MoveSeverity.valueOf(move.severity().name()),
                move.volumeRatio().isPresent() ? move.volumeRatio().getAsDouble() : null);
    }

    static Turn of(TurnEvent turn, Bar bar, double shares, boolean ratios) {
        TurnKind kind = TurnKind.valueOf(turn.kind().name());
        double unit = kind == TurnKind.TREND ? shares : 1;
        return new Turn(
                id(bar, turn.time(), kind.name().hashCode()),
                bar.getSymbol(),
                kind,
                turn.after() > turn.before() ? TurnDirection.UP : TurnDirection.DOWN,
                Micros.toInstant(turn.time()),
                bar.getEnd(),
                turn.bars() + 1,
                (double) (Micros.of(bar.getEnd()) - Micros.of(bar.getTime())) / Micros.SECOND,
                turn.before() / unit,
                turn.after() / unit,
                turn.close() / shares,
                bar.getClose(),
                ratios ? TurnMeasure.RATIO : TurnMeasure.DIFFERENCE,
                kind == TurnKind.TREND ? null : turn.mean() / shares);
    }

    static Scale of(MoveScale scale, Bar bar, double shares) {
        double unit = scale.isRatio() ? 1 : shares;
        return new Scale(
                bar.getSymbol(),
                bar.getEnd(),
                scale.isRatio() ? MoveMeasure.RATIO : MoveMeasure.DIFFERENCE,
                scale.day() / unit,
                scale.notice() / unit,
                scale.warning() / unit,
                scale.critical() / unit,
                scale.everyDays());
    }

    static Flash of(Excursion ticks, boolean up, BreakSeverity severity, double before) {
        FlashDirection direction = up ? FlashDirection.UP : FlashDirection.DOWN;
        return new Flash(
                id(
                        ticks.symbol(),
                        ticks.knownAt(),
                        ticks.firstTime(),
                        direction.name().hashCode()),
                FlashStatus.RAISED,
                ticks.symbol(),
                direction,
                FlashSeverity.valueOf(severity.name()),
                Micros.toInstant(ticks.firstTime()),
                Micros.toInstant(ticks.knownAt()),
                before,
                ticks.price(),
                null);
    }

    static Segment of(TrendSegment segment, Bar bar, double shares) {
        return new Segment(
                id(bar, segment.start(), segment.end()),
                bar.getSymbol(),
                Micros.toInstant(segment.start()),
                Micros.toInstant(segment.end()),
                segment.startPrice() / shares,
                segment.endPrice() / shares,
                segment.bars(),
                segment.slope() / shares,
                segment.strength(),
                segment.settled(),
                bar.getEnd());
    }

    /** {@code members} names the series of a model of several symbols, and is otherwise empty. */
    public static Forecast of(
            Outlook outlook, String symbol, Instant madeAt, Model model, List<String> members, double shares) {
        double unit = model == Model.GLM ? 1 / shares : shares;
        List<ForecastStep> steps = new ArrayList<>(outlook.steps().size());
        outlook.steps()
                .forEach(step ->
                        steps.add(new ForecastStep(step.value() / unit, step.low() / unit, step.high() / unit)));
        List<ForecastTerm> terms = new ArrayList<>();
        for (Term term : outlook.terms()) {
            String whose = members.isEmpty() ? null : members.get(term.series());
            terms.add(new ForecastTerm(term.name(), whose, term.lag(), term.weight()));
        }
        String target = model == Model.GLM ? "volume" : "close";
        return new Forecast(
                symbol, madeAt, model.toString(), target, steps, terms, Micros.toInstant(outlook.fittedAt()));
    }

    private static String id(Bar bar, long first, long second) {
        return id(bar.getSymbol(), Micros.of(bar.getEnd()), first, second);
    }

    private static String id(String symbol, long knownAt, long first, long second) {
        return symbol + "-" + HexFormat.of().toHexDigits(mix(mix(mix(knownAt) ^ first) ^ second));
    }

    // SplitMix64's finaliser (Steele, Lea and Flood 2014), spelt out because ids must never change.
    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
