package dev.breakline.analytics.glm;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.maths.Standardised;
import dev.breakline.analytics.internal.pursuit.BasisPursuit;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Fits a generalised linear model that keeps a few of many covariates, which may be collinear or outnumber the rows:
 * steps S0 to S4 of section 3.2 in Tonner's thesis, with terms added and dropped by BIC before the last.
 */
final class SparseGlm {
    /** The fewest rows that can be fitted. */
    private static final int FEWEST_ROWS = 10;

    /** The most covariates, each lag counting as one. */
    private static final int MOST_COVARIATES = 500;

    private static final int BUILDING_STEPS = 8;

    private final Family family;
    private final Standardised[] covariates;

    /** The target is {@code offset + unit·scaled}, so that the fit sees numbers near 1. */
    private final double[] scaled;

    private final double offset;
    private final double unit;

    private SparseGlm(double[][] covariates, double[] target, Family family) {
        this.family = family;
        this.covariates = Arrays.stream(covariates).map(Standardised::of).toArray(Standardised[]::new);
        Standardised standardised = Standardised.of(target);
        offset = family.isGamma() ? 0 : standardised.mean();
        unit = family.isGamma() ? standardised.mean() : standardised.scale();
        scaled = family.isGamma()
                ? Arrays.stream(target).map(value -> value / unit).toArray()
                : standardised.values();
    }

    static GlmModel fit(double[][] covariates, double[] target, Family family) {
        if (Arrays.stream(covariates).anyMatch(column -> column.length != target.length)) {
            throw new IllegalArgumentException("every covariate must be as long as the target");
        }
        if (target.length < FEWEST_ROWS) {
            throw new FitException(
                    "a GLM needs at least %d complete rows, not %d".formatted(FEWEST_ROWS, target.length));
        }
        requireAtMostCovariates(covariates.length);
        requireInRange(target, family);
        SparseGlm glm = new SparseGlm(covariates, target, family);
        return glm.refit(glm.select());
    }

    static void requireInRange(double[] target, Family family) {
        if (family.isGamma() && Arrays.stream(target).anyMatch(value -> value <= 0)) {
            throw new FitException("the gamma family needs a positive target, but one value is "
                    + Arrays.stream(target).filter(value -> value <= 0).min().orElseThrow());
        }
    }

    static void requireAtMostCovariates(long count) {
        if (count > MOST_COVARIATES) {
            throw new FitException("a GLM takes at most %d candidate terms, not %d".formatted(MOST_COVARIATES, count));
        }
    }

    /** Steps S0 to S3. */
    private int[] select() {
        int[] terms = IntStream.range(0, covariates.length)
                .filter(term -> covariates[term].scale() > 0)
                .toArray();
        SubsetFit fit = 2 * terms.length < scaled.length ? pursue(terms) : buildUp(terms);
        return IntStream.range(0, terms.length)
                .filter(fit::contains)
                .map(atom -> terms[atom])
                .toArray();
    }

    private SubsetFit pursue(int[] terms) {
        SubsetFit fit = BasisPursuit.select(withoutIntercept(maximum(terms).working()), scaled.length - 1);
        fit.improve(scaled.length - 1, prices(terms.length, 1));
        return fit;
    }

    /**
     * With few rows, a fit of all the terms would fit the noise, so each Fisher step goes towards a sparse model
     * instead.
     */
    private SubsetFit buildUp(int[] terms) {
        FisherScoring scoring = new FisherScoring(family, atoms(terms), scaled);
        for (int step = 1; ; step++) {
            NormalEquations working = scoring.working();
            SubsetFit fit = new SubsetFit(withoutIntercept(working));
            fit.improve(scaled.length - 1, prices(terms.length, 2));
            if (step == BUILDING_STEPS || !family.isGamma()) {
                return fit;
            }
            SubsetFit goal = new SubsetFit(working);
            IntStream.rangeClosed(0, terms.length)
                    .filter(atom -> atom == 0 || fit.contains(atom - 1))
                    .forEach(goal::add);
            scoring.advance(goal.weights());
        }
    }

    private static NormalEquations withoutIntercept(NormalEquations equations) {
        SubsetFit intercept = new SubsetFit(equations);
        intercept.add(0);
        return intercept.remainder();
    }

    /** The extended BIC of Chen and Chen (2008), which also pays for the choice among many covariates. */
    private double[] prices(int count, double surcharge) {
        double[] prices = new double[count];
        Arrays.fill(prices, Math.log(scaled.length) + surcharge * Math.log(count));
        return prices;
    }

    /** Step S4, and the way back to the user's units. */
    private GlmModel refit(int[] terms) {
        FisherScoring scoring = maximum(terms);
        double[] means = scoring.means();
        double squares = IntStream.range(0, scaled.length)
                .mapToDouble(row -> Math.pow(family.pearson(scaled[row], means[row]), 2))
                .sum();
        double sigma = Math.sqrt(squares / (scaled.length - terms.length - 1));
        SubsetFit information = SubsetFit.saturated(scoring.working());
        double factor = family == Family.GAMMA_LOG ? 1 : family.link(unit);
        double intercept = factor * scoring.weights()[0] + (family == Family.GAMMA_LOG ? Math.log(unit) : offset);
        double[] weights = new double[covariates.length];
        double[] errors = new double[covariates.length];
        for (int atom = 1; atom <= terms.length; atom++) {
            int term = terms[atom - 1];
            double conversion = factor / covariates[term].scale();
            weights[term] = conversion * scoring.weights()[atom];
            errors[term] = conversion * sigma * Math.sqrt(Math.abs(information.weightVariance(atom)));
            intercept -= weights[term] * covariates[term].mean();
        }
        if (!Double.isFinite(intercept + sigma)) {
            throw new FitException("the GLM's weights are not finite");
        }
        double explained = terms.length == 0
                ? 0
                : 1 - scoring.deviance() / maximum(new int[0]).deviance();
        return new GlmModel(family, intercept, weights, errors, sigma * (family.isGamma() ? 1 : unit), explained);
    }

    private FisherScoring maximum(int[] terms) {
        FisherScoring scoring = new FisherScoring(family, atoms(terms), scaled);
        scoring.start();
        scoring.maximise();
        return scoring;
    }

    private DMatrixRMaj atoms(int[] terms) {
        DMatrixRMaj atoms = new DMatrixRMaj(terms.length + 1, scaled.length);
        Arrays.fill(atoms.data, 0, scaled.length, 1);
        for (int atom = 1; atom <= terms.length; atom++) {
            System.arraycopy(covariates[terms[atom - 1]].values(), 0, atoms.data, atom * scaled.length, scaled.length);
        }
        return atoms;
    }
}
