package dev.breakline.analytics.forecast;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link ForecastMethod} on one symbol's stream of bars, in bounded memory. For each bar call {@link #add}, then
 * any of {@link #amend}, {@link #bridge} and {@link #forget}, then {@link #refit} if {@link #isRefitDue}, and last
 * {@link #forecast}. Not thread-safe.
 */
public final class RollingForecaster {

    private final ForecastMethod method;
    private final ForecastSettings settings;
    private final long barMicros;
    private final BarWindow window;
    private final RefitPlan plan;
    private final Cadence cadence;
    private final IntervalCalibrator calibrator;
    private long lastBarEnd;
    private double noiseScale;

    /**
     * Whether {@link #bridge} was called for this bar. The last forecast is then far from the price, so a new one is
     * due.
     */
    private boolean jumped;

    private @Nullable Fit fit;

    /** A model with what every forecast and checkpoint needs of it, worked out once. */
    private record Fit(FittedModel model, List<Term> terms, long fittedAt, byte[] snapshot) {}

    /** Starts with no bars, for bars {@code barMicros} wide. */
    public RollingForecaster(ForecastMethod method, ForecastSettings settings, long barMicros) {
        this.method = method;
        this.settings = settings;
        this.barMicros = Arguments.barMicros(barMicros);
        window = new BarWindow(method.window, method.forecastsVolume());
        plan = settings.plan(method.minimumHistory, method.window, method.refitEvery);
        cadence = new Cadence(settings.forecastEvery());
        calibrator = new IntervalCalibrator(settings.horizon());
    }

    /**
     * Takes the next bar.
     *
     * @param value its finite close, or its volume if the method forecasts volume; a negative volume counts as 0
     * @param noiseScale the expected standard deviation of the next bar's error, or 0 if unknown; ignored for volume
     */
    public void add(long barStartMicros, double value, double noiseScale) {
        double usable = method.forecastsVolume() ? usableVolume(value) : Arguments.finite("close", value);
        this.noiseScale = noiseScale;
        jumped = false;
        lastBarEnd = barStartMicros + barMicros;
        window.add(barStartMicros, usable);
        plan.countBar();
        calibrator.observe(value);
    }

    private static double usableVolume(double volume) {
        return volume > 0 ? Math.min(volume, Double.MAX_VALUE) : 0;
    }

    /**
     * Replaces a bad print with a finite value; 0 bars ago is the newest. A bar that has left the window is ignored.
     */
    public void amend(int barsAgo, double value) {
        replace(Arguments.atLeast("barsAgo", barsAgo, 0), Arguments.finite("value", value));
    }

    private void replace(int barsAgo, double value) {
        if (barsAgo < window.size() && Double.isFinite(value)) {
            window.set(barsAgo, value);
        }
    }

    /**
     * Takes a jump out of the history, by moving the bars before it to the new level. The next forecast is then due
     * at once.
     *
     * @param barsAgo the first bar that the jump changed; 0 is the newest
     * @param length how many bars it took
     * @param size the close after it less the close before it
     */
    public void bridge(int barsAgo, int length, double size) {
        Arguments.finite("size", size);
        if (Arguments.atLeast("barsAgo", barsAgo, 0) >= window.size() - 1) {
            return;
        }
        jumped = true;
        for (int ago = barsAgo + 1; ago < window.size(); ago++) {
            replace(ago, window.get(ago) + size);
        }
        int landed = Math.max(0, barsAgo - Math.max(1, length) + 1);
        double after = window.get(landed);
        double slope = (window.get(barsAgo + 1) - after) / (barsAgo + 1 - landed);
        for (int ago = landed + 1; ago <= barsAgo; ago++) {
            replace(ago, after + slope * (ago - landed));
        }
    }

    /**
     * Keeps all but the newest bars out of later fits. The present model serves until there are enough for a new one.
     */
    public void forget(int keepBars) {
        plan.restart(Arguments.atLeast("keepBars", keepBars, 0));
    }

    /** Returns whether it is time to call {@link #refit}. */
    public boolean isRefitDue() {
        return plan.due();
    }

    /** Fits a new model. Returns false, and keeps the last good one, if that fails or its forecast diverges. */
    public boolean refit() {
        plan.attempted();
        if (plan.usefulBars() < method.minimumHistory) {
            return false;
        }
        History history = history(plan.usefulBars());
        try {
            FittedModel model = method.fit(history);
            if (!Divergence.isPlausible(model.forecast(history, settings.horizon()), history.values())) {
                return false;
            }
            SnapshotWriter snapshot = new SnapshotWriter();
            model.save(snapshot);
            fit = new Fit(model, List.copyOf(model.terms()), lastBarEnd, snapshot.finish());
            return true;
        } catch (FitException noUsableModel) {
            return false;
        }
    }

    /** Returns this bar's forecast, or null if none is due or there is no model yet. Call it once a bar. */
    public @Nullable Outlook forecast() {
        return forecast(bars -> new double[] {noiseScale});
    }

    /**
     * As {@link #forecast()}, with intervals that follow the noise expected of each coming bar.
     *
     * @param noiseScales gives the standard deviations of so many bars' one-step errors, as {@code
     *     BreakDetector::noiseScales} does; the last stands for any that are missing
     */
    public @Nullable Outlook forecast(IntFunction<double[]> noiseScales) {
        boolean due = cadence.take(plan.bars(), jumped);
        boolean practice =
                !method.forecastsVolume() && IntervalCalibrator.wantsForecast(plan.bars(), settings.forecastEvery());
        if (fit == null || !(due || practice)) {
            return null;
        }
        List<Prediction> steps =
                Divergence.finiteOr(fit.model.forecast(history(window.size()), settings.horizon()), window.get(0));
        if (!method.forecastsVolume()) {
            steps = calibrator.calibrate(steps, noiseScales.apply(steps.size()));
        }
        return due ? new Outlook(steps, fit.terms, fit.fittedAt) : null;
    }

    private History history(int bars) {
        return new History(window.values(bars), window.times(bars), barMicros);
    }

    /** Returns the state. The settings are not part of it. */
    public byte[] save() {
        return SnapshotWriter.bytesOf(this::saveTo);
    }

    private void saveTo(SnapshotWriter out) {
        out.writeVersion(2);
        out.writeString(method.name());
        out.writeBoolean(method.forecastsVolume());
        out.writeLong(lastBarEnd);
        out.writeDouble(noiseScale);
        window.save(out);
        plan.save(out);
        cadence.persist(new SnapshotFields(out));
        calibrator.save(out);
        out.writeBoolean(fit != null);
        if (fit != null) {
            out.writeLong(fit.fittedAt);
            out.writeBytes(fit.snapshot);
        }
    }

    /**
     * Continues from what {@link #save} returned. If another method was in use then, the bars that this one can use are
     * kept and refitted.
     *
     * @throws IllegalStateException if the bytes are cut short, or a later release wrote them
     */
    public static RollingForecaster restore(
            ForecastMethod method, ForecastSettings settings, long barMicros, byte[] state) {
        SnapshotReader in = new SnapshotReader(state);
        RollingForecaster restored = new RollingForecaster(method, settings, barMicros);
        restored.load(in);
        return restored;
    }

    private void load(SnapshotReader in) {
        int version = in.readVersion("forecaster", 2);
        boolean sameMethod = in.readString().equals(method.name());
        boolean sameTarget = in.readBoolean() == method.forecastsVolume();
        lastBarEnd = in.readLong();
        noiseScale = in.readDouble();
        window.load(in);
        plan.load(in);
        if (version >= 2) {
            cadence.persist(new SnapshotFields(in));
        }
        (sameMethod ? calibrator : new IntervalCalibrator(1)).load(in);
        if (!sameTarget) {
            window.clear();
        }
        if (in.readBoolean()) {
            long fittedAt = in.readLong();
            byte[] snapshot = in.readBytes();
            if (sameMethod && window.size() >= method.minimumHistory) {
                FittedModel model = method.restore(new SnapshotReader(snapshot));
                fit = new Fit(model, List.copyOf(model.terms()), fittedAt, snapshot);
            }
        }
        if (!sameMethod) {
            plan.restart(window.size());
        }
    }
}
