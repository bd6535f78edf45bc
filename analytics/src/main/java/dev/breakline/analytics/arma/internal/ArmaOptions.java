package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.arma.Estimator;
import java.util.OptionalInt;

/**
 * The room within which an ARMA or VARMA fit looks for terms.
 *
 * @param difference empty to decide by unit-root tests
 */
public record ArmaOptions(int maxAr, int maxMa, OptionalInt difference, Estimator estimator) {
    public static final ArmaOptions DEFAULT = new ArmaOptions(10, 10, OptionalInt.empty(), Estimator.REFINED);

    /** The fewest values that can be fitted. */
    static final int FEWEST_VALUES = 10;
}
