package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * Forecasts the noise of the next bars, in price units, each at its own time of day.
 *
 * <p>The detector's own scale is too narrow for this where bars are often missing, or the price is falling. So it is
 * blended with a plain average of the last errors.
 */
final class NoiseForecast {
    // Chosen on a third of 80 real series, by the interval score ten bars ahead.
    private static final double RECENT_SHARE = 2.0 / 3;

    private final Baseline baseline;

    /** The root mean square of the last errors, as at an average time of day; 0 if unknown. */
    private double recent;

    NoiseForecast(Baseline baseline) {
        this.baseline = baseline;
    }

    /** Learns from a bar that is no bad print. A night's gap is divided out, as forecasts allow for it; other gaps are not. */
    void learn(Innovation move, boolean afterNight) {
        double close = baseline.bars.close(move.bar() - 1);
        double judged = baseline.returns.inPrice(move.scale() / move.factor(), close);
        double unit = Math.max(recent, judged);
        if (unit > 0) {
            double factor = afterNight ? move.factor() : baseline.day.factor(baseline.bars.time(move.bar()));
            double error =
                    Robust.clip(baseline.returns.inPrice(move.error() / factor, close) / unit, NoiseScale.ERROR_LIMIT);
            double before = recentOr(judged) / unit;
            double variance = before * before + (error * error - before * before) / Baseline.SCALE_BARS;
            recent = Math.min(unit * Math.sqrt(variance), Returns.LARGEST);
        }
    }

    /** Forgets the errors from before a change of volatility. */
    void restart() {
        recent = 0;
    }

    double[] scales(int count, double trustedClose) {
        double judged = baseline.returns.inPrice(baseline.noise.current, trustedClose);
        double scale = Math.hypot(judged * Math.sqrt(1 - RECENT_SHARE), recentOr(judged) * Math.sqrt(RECENT_SHARE));
        double[] scales = new double[count];
        long time = baseline.bars.time(baseline.bars.newest());
        for (int ahead = 0; ahead < count; ahead++) {
            long next = baseline.day.firstOpen(time + baseline.barMicros, baseline.barMicros);
            scales[ahead] = scale * baseline.calendarFactor(time, next);
            time = next;
        }
        // A shock that is not yet known to be a jump or a spike may be given back or go on.
        double undecided = baseline.bars.close(baseline.bars.newest()) - trustedClose;
        scales[0] = Math.hypot(scales[0], ShockClassifier.LEFT_OF_A_SPIKE * undecided);
        return scales;
    }

    private double recentOr(double judged) {
        return recent > 0 ? recent : judged;
    }

    void persist(SnapshotFields fields) {
        recent = fields.of(recent);
    }
}
