package dev.breakline.alerts.support;

import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import dev.breakline.schemas.FlashSeverity;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.ForecastStep;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.MemberMove;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveCause;
import dev.breakline.schemas.MoveDirection;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.MoveSeverity;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import dev.breakline.schemas.Schemas;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Severity;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnDirection;
import dev.breakline.schemas.TurnKind;
import dev.breakline.schemas.TurnMeasure;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Output records for tests, timed by the index of a ten-second bar. */
public final class SampleResults {
    private static final Instant START = Instant.parse("2024-03-04T09:00:00Z");

    static {
        Schemas.trust();
    }

    private SampleResults() {}

    public static Instant time(long bar) {
        return START.plusSeconds(10 * bar);
    }

    public static Bar bar(String symbol, long bar, double price) {
        return new Bar(symbol, time(bar), time(bar + 1), price, price, price, price, 1.0, 5L, false);
    }

    public static Break found(String symbol, Kind kind, long bar, double before, double after) {
        return Break.newBuilder()
                .setId(symbol + "-" + kind + "-" + bar)
                .setSymbol(symbol)
                .setKind(kind)
                .setDirection(after > before ? Direction.UP : Direction.DOWN)
                .setTime(time(bar))
                .setEarliest(time(bar - 1))
                .setLatest(time(bar + 1))
                .setDetectedAt(time(bar + 3))
                .setBefore(before)
                .setAfter(after)
                .setPrice(after)
                .setScore(4.5)
                .setSeverity(Severity.WARNING)
                .build();
    }

    public static Break drop(String symbol, long bar) {
        return found(symbol, Kind.JUMP, bar, 100, 98);
    }

    public static List<Break> drops(int symbols) {
        return IntStream.range(0, symbols).mapToObj(i -> drop("S" + i, 0)).toList();
    }

    /** A fall from 100 to 98.5, two seconds into the bar. */
    public static Flash flash(String symbol, long bar) {
        return Flash.newBuilder()
                .setId(symbol + "-flash-" + bar)
                .setStatus(FlashStatus.RAISED)
                .setSymbol(symbol)
                .setDirection(FlashDirection.DOWN)
                .setSeverity(FlashSeverity.WARNING)
                .setTime(time(bar).plusSeconds(1))
                .setDetectedAt(time(bar).plusSeconds(2))
                .setBefore(100)
                .setPrice(98.5)
                .build();
    }

    public static Flash confirmed(Flash flash, Break found) {
        return Flash.newBuilder(flash)
                .setStatus(FlashStatus.CONFIRMED)
                .setDetectedAt(found.getDetectedAt())
                .setPrice(found.getPrice())
                .setBreakId(found.getId())
                .build();
    }

    public static Flash withdrawn(Flash flash) {
        return Flash.newBuilder(flash)
                .setStatus(FlashStatus.WITHDRAWN)
                .setDetectedAt(flash.getDetectedAt().plusSeconds(8))
                .setPrice(flash.getBefore())
                .build();
    }

    /** A move from 100 that began at bar 0 and is told at the end of the given bar. */
    public static Move move(String symbol, int update, long bar, double price, double onceInDays) {
        return Move.newBuilder()
                .setId(symbol + "-move")
                .setUpdate(update)
                .setSymbol(symbol)
                .setDirection(price > 100 ? MoveDirection.UP : MoveDirection.DOWN)
                .setTime(time(0))
                .setDetectedAt(time(bar + 1))
                .setBars((int) bar + 1)
                .setBefore(100)
                .setPrice(price)
                .setMeasure(MoveMeasure.RATIO)
                .setCause(MoveCause.RARITY)
                .setOnceInDays(onceInDays)
                .setSeverity(MoveSeverity.values()[onceInDays >= 50 ? 2 : onceInDays >= 10 ? 1 : 0])
                .setVolumeRatio(null)
                .build();
    }

    /** A change for the worse at a price of 140, told at 124.6 in the given bar. */
    public static Turn turn(String symbol, TurnKind kind, long bar) {
        return Turn.newBuilder()
                .setId(symbol + "-" + kind)
                .setSymbol(symbol)
                .setKind(kind)
                .setDirection(TurnDirection.DOWN)
                .setTime(time(0))
                .setDetectedAt(time(bar + 1))
                .setBars((int) bar + 1)
                .setBarSeconds(10)
                .setBefore(0.05)
                .setAfter(kind == TurnKind.TREND ? -0.1 : 0)
                .setTurnPrice(140)
                .setPrice(124.6)
                .setMeasure(TurnMeasure.RATIO)
                .setMean(kind == TurnKind.TREND ? null : 138.0)
                .build();
    }

    /** A bar of a market whose members all fall by 0.1%, except the first, which moves as given. */
    public static MarketBar marketBar(String market, long bar, List<String> members, double firstChange) {
        List<MemberMove> moves = members.stream()
                .map(member -> member.equals(members.get(0))
                        ? new MemberMove(member, firstChange, firstChange + 0.001)
                        : new MemberMove(member, -0.001, 0.0))
                .toList();
        return new MarketBar(market, time(bar), time(bar + 1), -0.001, members.size(), 0, members.size(), moves);
    }

    /** The market US fell by 1% with a member's {@link #drop}, from a close of 101. */
    public static Attribution attribution(Break found) {
        return new Attribution(
                found.getId(), found.getSymbol(), "US", found.getDetectedAt(), 101.0, -0.01, 1.0, 0, 0, 0);
    }

    public static Segment segment(String symbol, int start, int end, double from, double to, boolean settled) {
        double slope = (to - from) / (end - start);
        return new Segment(
                symbol + "-" + start,
                symbol,
                time(start),
                time(end),
                from,
                to,
                end - start,
                slope,
                0.97,
                settled,
                time(end + 1));
    }

    public static Forecast forecast(String symbol, long lastBar, double price) {
        var steps =
                List.of(new ForecastStep(price, price - 1, price + 1), new ForecastStep(price, price - 2, price + 2));
        return new Forecast(symbol, time(lastBar + 1), "arma", "close", steps, List.of(), time(lastBar + 1));
    }

    public static Reject reject(RejectReason reason, String payload) {
        return new Reject(reason, "not usable", null, "ticks.csv", 7L, null, null, payload, START);
    }
}
