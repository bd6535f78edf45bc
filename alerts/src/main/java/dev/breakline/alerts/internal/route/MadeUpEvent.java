package dev.breakline.alerts.internal.route;

import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import dev.breakline.schemas.FlashSeverity;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveCause;
import dev.breakline.schemas.MoveDirection;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.MoveSeverity;
import dev.breakline.schemas.Severity;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.LongStream;

/** A jump from 100 to 101 that has just been detected, to try a webhook with. */
final class MadeUpEvent {
    private static final String SYMBOL = "BREAKLINE-TEST";
    private static final int BAR_SECONDS = 20;
    private static final int BARS_SINCE = 3;

    private final Instant now;
    private final Instant began;
    private final String id;

    MadeUpEvent(Instant now) {
        this.now = now.truncatedTo(ChronoUnit.SECONDS);
        began = this.now.minusSeconds(BARS_SINCE * BAR_SECONDS);
        id = SYMBOL + "-" + now.getEpochSecond();
    }

    Break jump() {
        return Break.newBuilder()
                .setId(id)
                .setSymbol(SYMBOL)
                .setKind(Kind.JUMP)
                .setDirection(Direction.UP)
                .setTime(began)
                .setEarliest(began)
                .setLatest(began)
                .setDetectedAt(now)
                .setBefore(100)
                .setAfter(101)
                .setPrice(101)
                .setScore(3.5)
                .setSeverity(Severity.NOTICE)
                .build();
    }

    Move move() {
        return Move.newBuilder()
                .setId(id)
                .setUpdate(0)
                .setSymbol(SYMBOL)
                .setDirection(MoveDirection.UP)
                .setTime(began)
                .setDetectedAt(now)
                .setBars(BARS_SINCE)
                .setBefore(100)
                .setPrice(101)
                .setMeasure(MoveMeasure.RATIO)
                .setCause(MoveCause.RARITY)
                .setOnceInDays(3)
                .setSeverity(MoveSeverity.NOTICE)
                .setVolumeRatio(null)
                .build();
    }

    Flash flash() {
        return new Flash(
                id,
                FlashStatus.RAISED,
                SYMBOL,
                FlashDirection.UP,
                FlashSeverity.NOTICE,
                began,
                now,
                100.0,
                101.0,
                null);
    }

    List<Bar> bars() {
        return LongStream.range(-50, BARS_SINCE).mapToObj(this::bar).toList();
    }

    private Bar bar(long index) {
        Instant start = began.plusSeconds(index * BAR_SECONDS);
        double price = index >= 0 ? 101 : 100 + 0.1 * Math.sin((index + 1) * (index + 1) / 7.0);
        return new Bar(SYMBOL, start, start.plusSeconds(BAR_SECONDS), price, price, price, price, 1.0, 1L, false);
    }
}
