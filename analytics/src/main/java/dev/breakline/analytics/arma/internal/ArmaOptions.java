package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.arma.Estimator;
import java.util.OptionalInt;

/**
 * The limits within which an ARMA or VARMA fit looks for terms.
 *
 * @param difference empty to decide by unit-root tests
 * @param period the rows in a season, 0 for none, or empty to find out
 */
public record ArmaOptions(int maxAr, int maxMa, OptionalInt difference, Estimator estimator, OptionalInt period) {
    public static final ArmaOptions DEFAULT =
            new ArmaOptions(10, 10, OptionalInt.empty(), Estimator.REFINED, OptionalInt.empty());

    /** The fewest values that can be fitted. */
    public static final int FEWEST_VALUES = 10;

    /** Options with no season. */
    public ArmaOptions(int maxAr, int maxMa, OptionalInt difference, Estimator estimator) {
        this(maxAr, maxMa, difference, estimator, OptionalInt.of(0));
    }
}
