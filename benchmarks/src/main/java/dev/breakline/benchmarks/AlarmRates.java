package dev.breakline.benchmarks;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakEvent;
import dev.breakline.analytics.breaks.BreakSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;

/**
 * Prints the break detector's false-alarm rates and delays on simulated markets; fails if a rate is above the one asked
 * for.
 */
public final class AlarmRates {
    private static final int[] SETTINGS = {500, 2000, 20_000};
    private static final int DEFAULT_SETTING = 2000;
    private static final int QUIET_COPIES = 40;
    private static final int QUIET_BARS = 25_000;
    private static final int PLANTED_COPIES = 500;

    private record Alarm(int bar, BreakEvent event) {}

    private AlarmRates() {}

    /** Takes an optional seed. */
    public static void main(String[] args) {
        long seed = args.length > 0 ? Long.parseLong(args[0]) : 1;
        boolean kept = true;
        System.out.println("| False events per 10,000 bars | 500 | 2,000 | 20,000 |\n|---|---|---|---|");
        System.out.println("| Asked for | 20 | 5 | 0.5 |");
        for (QuietMarket market : QuietMarket.values()) {
            kept &= printRates(market, seed);
        }
        System.out.println(
                "\n| Break | Delay at 500 | at 2,000 | at 20,000 | Found | Misdated by | Interval holds | Events |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        for (PlantedBreak planted : PlantedBreak.values()) {
            printDelays(planted, seed);
        }
        if (!kept) {
            System.err.println("A false-alarm rate is above the one asked for");
            System.exit(1);
        }
    }

    private static boolean printRates(QuietMarket market, long seed) {
        boolean kept = true;
        StringBuilder row = new StringBuilder("| " + market.title + " |");
        for (int every : SETTINGS) {
            Random random = new Random(seed);
            List<Alarm> alerts = new ArrayList<>();
            double bars = (double) QUIET_COPIES * (QUIET_BARS - market.firstCounted());
            for (int copy = 0; copy < QUIET_COPIES; copy++) {
                double[] closes = quoted(market.closes(random, QUIET_BARS), copy);
                alerts.addAll(alerts(every, market::time, closes, market.firstCounted()));
            }
            long falseEvents = alerts.stream()
                    .filter(alert -> !market.realKinds().contains(alert.event().kind()))
                    .count();
            kept &= falseEvents <= bars / every;
            row.append(String.format(Locale.ROOT, " %.2f", 1e4 * falseEvents / bars));
            if (!market.realKinds().isEmpty()) {
                row.append(String.format(Locale.ROOT, " (%.1f)", 1e4 * alerts.size() / bars));
            }
            row.append(" |");
        }
        System.out.println(row);
        return kept;
    }

    private static void printDelays(PlantedBreak planted, long seed) {
        StringBuilder row = new StringBuilder("| " + planted.title + " |");
        String atDefault = "";
        for (int every : SETTINGS) {
            Random random = new Random(seed);
            List<Alarm> hits = new ArrayList<>();
            int events = 0;
            for (int copy = 0; copy < PLANTED_COPIES; copy++) {
                double[] closes = quoted(planted.closes(random), copy);
                List<Alarm> alerts = alerts(every, QuietMarket.WALK::time, closes, PlantedBreak.AT);
                events += alerts.size();
                alerts.stream()
                        .filter(alert -> alert.event().kind() == planted.kind)
                        .findFirst()
                        .ifPresent(hits::add);
            }
            row.append(" " + median(hits, alert -> alert.bar() - PlantedBreak.AT) + " |");
            atDefault = every == DEFAULT_SETTING ? accuracy(hits, events) : atDefault;
        }
        System.out.println(row + atDefault);
    }

    /** Every other copy is a price that moves by 0.5% a bar, and the rest start below zero and wander across it. */
    private static double[] quoted(double[] path, int copy) {
        return Arrays.stream(path)
                .map(value -> copy % 2 == 0 ? 100 * Math.exp(value / 200) : value - 10)
                .toArray();
    }

    private static String accuracy(List<Alarm> hits, int events) {
        long at = QuietMarket.WALK.time(PlantedBreak.AT);
        long held = hits.stream()
                .filter(alert ->
                        alert.event().earliest() <= at && at <= alert.event().latest())
                .count();
        return String.format(
                Locale.ROOT,
                " %.1f%% | %s | %.0f%% | %.2f |",
                100.0 * hits.size() / PLANTED_COPIES,
                median(hits, alert -> Math.abs(alert.event().time() - at) / QuietMarket.MINUTE),
                100.0 * held / PLANTED_COPIES,
                (double) events / PLANTED_COPIES);
    }

    /** Returns the median over all copies, a missed break counting as infinite. */
    private static String median(List<Alarm> hits, ToLongFunction<Alarm> measure) {
        long[] sorted = hits.stream().mapToLong(measure).sorted().toArray();
        return sorted.length > PLANTED_COPIES / 2 ? Long.toString(sorted[PLANTED_COPIES / 2]) : "missed";
    }

    private static List<Alarm> alerts(int every, IntToLongFunction time, double[] closes, int firstCounted) {
        BreakSettings settings = new BreakSettings().withFalseAlarmEvery(every);
        BreakDetector detector = new BreakDetector(settings, QuietMarket.MINUTE);
        List<Alarm> alerts = new ArrayList<>();
        for (int bar = 0; bar < closes.length; bar++) {
            for (BreakEvent event :
                    detector.update(time.applyAsLong(bar), closes[bar]).events()) {
                if (bar >= firstCounted) {
                    alerts.add(new Alarm(bar, event));
                }
            }
        }
        return alerts;
    }
}
