package dev.breakline.analytics.forecast;

import dev.breakline.analytics.arma.internal.SparseAr;
import dev.breakline.analytics.arma.internal.SparseArModel;
import dev.breakline.analytics.arma.internal.TamedArmaModel;
import dev.breakline.analytics.glm.internal.VolumeGlm;
import dev.breakline.analytics.glm.internal.VolumeModel;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.spars.internal.MixtureModel;
import dev.breakline.analytics.spars.internal.SparsFit;
import dev.breakline.analytics.ssa.internal.BlendedTrendModel;

/** The models that a {@link RollingForecaster} can run. */
public enum ForecastMethod {
    /** A sparse autoregression on the changes of the close: the cheapest, and right for most prices. */
    AR(512, 32, 256),
    /** A sparse ARMA model of the changes of the close, for bid-ask bounce and smoothed prices. */
    ARMA(512, 48, 256),
    /** The recurrence of an SSA trend, for smooth trends, pegs and spreads. */
    SSA(512, 128, 128),
    /** A few lags mixed with GRU networks, for periodic or nonlinear series. */
    SPARS(1024, 128, 256),
    /** A sparse gamma GLM of a bar's volume, in place of its close. */
    GLM(4096, 64, 256);

    /** The most bars that a fit looks at. */
    final int window;
    /** The fewest bars on which a fit is tried. */
    final int minimumHistory;
    /** The bars between refits, unless the settings say otherwise. */
    final int refitEvery;

    ForecastMethod(int window, int minimumHistory, int refitEvery) {
        this.window = window;
        this.minimumHistory = minimumHistory;
        this.refitEvery = refitEvery;
    }

    /** Returns whether it takes and forecasts volumes, and not closes. */
    public boolean forecastsVolume() {
        return this == GLM;
    }

    FittedModel fit(History history) {
        return switch (this) {
            case AR -> SparseAr.fit(history.values());
            case ARMA -> TamedArmaModel.fit(history.values());
            case SSA -> BlendedTrendModel.fit(history.values());
            case SPARS -> SparsFit.quick(history.values()).model();
            case GLM -> VolumeGlm.fit(history);
        };
    }

    FittedModel restore(SnapshotReader in) {
        return switch (this) {
            case AR -> SparseArModel.restore(in);
            case ARMA -> TamedArmaModel.restore(in);
            case SSA -> BlendedTrendModel.restore(in);
            case SPARS -> MixtureModel.restore(in);
            case GLM -> VolumeModel.restore(in);
        };
    }
}
