package dev.breakline.analytics.forecast;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.arma.Estimator;
import dev.breakline.analytics.arma.internal.ArmaOptions;
import dev.breakline.analytics.arma.internal.SparseVarma;
import dev.breakline.analytics.arma.internal.VectorArima;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.forecast.TamedChanges;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts a group of symbols together, by a sparse VARMA model of the changes of their closes, in bounded memory.
 * For each bar call {@link #add}, then {@link #refit} if {@link #isRefitDue}, and last {@link #forecast} once for each
 * member. A member without a bar counts as unchanged, and the others go on. Not thread-safe.
 */
public final class GroupForecaster {
    /** The largest group, which bounds the time that a refit takes. */
    public static final int MAX_MEMBERS = 10;

    private static final ArmaOptions OPTIONS = new ArmaOptions(5, 2, OptionalInt.of(1), Estimator.REFINED);
    private static final int WINDOW = 512;
    private static final int MINIMUM_HISTORY = 48;
    private static final int REFIT_EVERY = 256;
    private static final int MEMBER_STATE_BYTES = 5000;

    /** The bars from which a forecast recovers the latest shocks. */
    private static final int RUN_UP = 64;

    private final GroupMember[] members;
    private final ForecastSettings settings;
    private final long barMicros;
    private final RefitPlan plan;
    private long lastBarEnd;
    private long fittedAt;
    private @Nullable VectorArima model;

    /** This bar's uncalibrated forecasts, made when the first member asks. */
    private @Nullable List<List<Prediction>> latest;

    /** Starts with no bars, for so many symbols and bars {@code barMicros} wide. */
    public GroupForecaster(int members, ForecastSettings settings, long barMicros) {
        this.members = new GroupMember[Arguments.between("members", members, 1, MAX_MEMBERS)];
        this.settings = settings;
        this.barMicros = Arguments.barMicros(barMicros);
        Arrays.setAll(this.members, member -> new GroupMember(WINDOW, settings.horizon()));
        plan = settings.plan(MINIMUM_HISTORY, WINDOW, REFIT_EVERY);
    }

    /** Takes the next bar: a close for each member, NaN where it has none. The array is not kept. */
    public void add(long barStartMicros, double[] closes) {
        if (closes.length != members.length) {
            throw new IllegalArgumentException("expected " + members.length + " closes, not " + closes.length);
        }
        for (int member = 0; member < members.length; member++) {
            members[member].add(closes[member]);
        }
        lastBarEnd = barStartMicros + barMicros;
        plan.countBar();
        latest = null;
    }

    /** Returns whether it is time to call {@link #refit}. */
    public boolean isRefitDue() {
        return plan.due();
    }

    /** Fits a new model. Returns false, and keeps the last good one, if that fails or its forecast is not finite. */
    public boolean refit() {
        plan.attempted();
        int bars = plan.usefulBars();
        if (bars < MINIMUM_HISTORY) {
            return false;
        }
        double[][] changes = new double[members.length][];
        int[] observations = new int[members.length];
        for (int member = 0; member < members.length; member++) {
            observations[member] = members[member].ownCloses(bars).length;
            boolean enough = observations[member] >= TamedChanges.MEMORY;
            changes[member] = enough ? members[member].changes(bars, true) : new double[bars];
        }
        try {
            VectorArima fitted = SparseVarma.fitChanges(changes, observations, OPTIONS);
            List<List<Prediction>> forecasts = forecasts(fitted);
            if (!forecasts.stream().allMatch(Divergence::isFinite)) {
                return false;
            }
            model = fitted;
            latest = forecasts;
            fittedAt = lastBarEnd;
            return true;
        } catch (FitException noUsableModel) {
            return false;
        }
    }

    /**
     * Returns a member's forecast, in whose terms {@code series} is the member whose past is weighted. It is null if
     * the member has no close in this bar, none is due by the count of its own bars, or it is still warming up.
     */
    public @Nullable Outlook forecast(int member) {
        GroupMember own = members[member];
        if (model == null
                || !own.isPresent()
                || own.bars() < TamedChanges.MEMORY
                || !IntervalCalibrator.wantsForecast(own.bars(), settings.forecastEvery())) {
            return null;
        }
        if (latest == null) {
            latest = forecasts(model);
        }
        List<Prediction> steps =
                own.calibrator.calibrate(Divergence.finiteOr(latest.get(member), own.lastClose()), own.noiseScale());
        return own.bars() % settings.forecastEvery() == 0 ? new Outlook(steps, model.terms(member), fittedAt) : null;
    }

    private List<List<Prediction>> forecasts(VectorArima fitted) {
        double[][] paths = Arrays.stream(members)
                .map(member -> TamedChanges.pathTo(member.lastClose(), member.changes(RUN_UP, false)))
                .toArray(double[][]::new);
        return fitted.forecast(paths, settings.horizon());
    }

    /** Returns the state. The settings are not part of it. */
    public byte[] save() {
        SnapshotWriter out = new SnapshotWriter(members.length * MEMBER_STATE_BYTES);
        out.writeVersion(1);
        out.writeInt(members.length);
        out.writeLong(lastBarEnd);
        out.writeLong(fittedAt);
        plan.save(out);
        for (GroupMember member : members) {
            member.save(out);
        }
        out.writeBoolean(model != null);
        if (model != null) {
            model.save(out);
        }
        return out.finish();
    }

    /**
     * Continues from what {@link #save} returned. A group whose size has changed starts afresh.
     *
     * @throws IllegalStateException if the bytes are cut short, or a later release wrote them
     */
    public static GroupForecaster restore(int members, ForecastSettings settings, long barMicros, byte[] state) {
        SnapshotReader in = new SnapshotReader(state);
        in.readVersion("group forecaster", 1);
        GroupForecaster saved = new GroupForecaster(in.readInt(), settings, barMicros);
        saved.lastBarEnd = in.readLong();
        saved.fittedAt = in.readLong();
        saved.plan.load(in);
        for (GroupMember member : saved.members) {
            member.load(in);
        }
        saved.model = in.readBoolean() ? VectorArima.restore(in) : null;
        return saved.members.length == members ? saved : new GroupForecaster(members, settings, barMicros);
    }
}
