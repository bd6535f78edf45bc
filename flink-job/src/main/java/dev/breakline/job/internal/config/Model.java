package dev.breakline.job.internal.config;

import dev.breakline.analytics.forecast.ForecastMethod;
import java.util.Locale;
import java.util.Optional;

/** The choices for {@code --model}. */
public enum Model {
    AR,
    ARMA,
    SSA,
    SPARS,
    GLM,
    VARMA,
    NONE;

    /** Empty where a symbol has no forecaster of its own. */
    public Optional<ForecastMethod> method() {
        return switch (this) {
            case AR -> Optional.of(ForecastMethod.AR);
            case ARMA -> Optional.of(ForecastMethod.ARMA);
            case GLM -> Optional.of(ForecastMethod.GLM);
            case SSA -> Optional.of(ForecastMethod.SSA);
            case SPARS -> Optional.of(ForecastMethod.SPARS);
            case VARMA, NONE -> Optional.empty();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
