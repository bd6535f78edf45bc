package dev.breakline.analytics.internal.cycle;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a series' strongest cycle. A cycle counts if subtracting it makes the changes significantly easier for a short
 * autoregression to predict. So a trend hides no cycle, and autocorrelated noise is not taken for one.
 */
public final class CycleSearch {
    /** Room for a year of days. */
    public static final int LONGEST_PERIOD = 400;

    private static final int FEWEST_CYCLES = 3;
    private static final int FEWEST_VALUES = 12;
    /** The period is sought in so many of the latest rows. */
    private static final int MOST_ROWS = 4096;
    /** The least −2·ln(p-value) of a cycle. It gives about one series in 100 a cycle that is not there. */
    private static final double LEAST_EVIDENCE = 10;
    /** A wave's period is a whole number unless the fraction gains this much deviance: three standard errors. */
    private static final double FRACTION_PRICE = 9;

    /**
     * An autoregression can mimic a short season and so hide it, above all one that grows. So a cycle is also tested
     * without the autoregression, as if the noise had this many times its mean power at that period.
     */
    private static final double MOST_COLOUR = 5;

    private static final double WILD_SCALES = 3.5;
    /** Smaller errors, on the unit scale, are rounding. */
    private static final double RESOLUTION = 1e-7;

    private final double[] changes;
    private final double[] recent;
    private final double[] surprises;
    private final int longest;

    /** A period, the deviance that its cycle saves, the numbers that describe it, and among how many it was picked. */
    private record PeriodTrial(double period, double gain, int parameters, double rivals) {
        /** −2·ln(p-value), by Chernoff's bound on the χ² tail, with Bonferroni's correction for the periods tried. */
        double evidence() {
            double excess = Math.max(1, gain / parameters);
            return parameters * (excess - 1 - StrictMath.log(excess)) - 2 * StrictMath.log(rivals);
        }

        double aicGain() {
            return gain - 2 * parameters;
        }
    }

    /** Takes finite values of about unit size. No period longer than {@code longestPeriod} is tried. */
    public CycleSearch(double[] values, int longestPeriod) {
        changes = Vectors.changes(values);
        recent = tamed(evened(Arrays.copyOfRange(changes, Math.max(0, changes.length - MOST_ROWS), changes.length)));
        surprises = ShortAutoregression.surprises(recent);
        int room = values.length < FEWEST_VALUES ? 0 : Math.min(LONGEST_PERIOD, values.length / FEWEST_CYCLES);
        longest = Math.min(longestPeriod, room);
    }

    /** A season of any shape or a single wave, whichever describes the series better. */
    public Optional<Cycle> strongest() {
        Optional<PeriodTrial> season = bestSeason();
        Optional<PeriodTrial> wave = bestWave()
                .filter(trial ->
                        trial.aicGain() > season.map(PeriodTrial::aicGain).orElse(0.0));
        return wave.<Cycle>map(trial -> waveThroughAllRows(trial.period))
                .or(() -> season.map(trial -> Season.of(changes, (int) trial.period)));
    }

    /**
     * A lag at which the one-step errors are significantly correlated, as under a season whose shape keeps changing.
     */
    public OptionalInt echo() {
        double squares = Vectors.dot(surprises, surprises);
        return IntStream.rangeClosed(2, squares > recent.length * RESOLUTION * RESOLUTION ? longest : 0)
                .mapToObj(lag -> {
                    int pairs = surprises.length - lag;
                    double correlation = Math.max(0, Vectors.dot(surprises, 0, surprises, lag, pairs) / squares);
                    return new PeriodTrial(lag, pairs * correlation * correlation, 1, lag);
                })
                .filter(trial -> trial.evidence() > LEAST_EVIDENCE)
                .max(Comparator.comparingDouble(PeriodTrial::evidence))
                .stream()
                .mapToInt(trial -> (int) trial.period)
                .findFirst();
    }

    /**
     * A period that fits the latest rows may drift out of phase over all of them, so it is refined on ever more rows.
     */
    private Wave waveThroughAllRows(double recentPeriod) {
        double[] all = tamed(changes);
        double period = recentPeriod;
        for (int rows = MOST_ROWS; rows < all.length && period != Math.rint(period); rows *= 4) {
            period = Wave.periodNear(
                    Arrays.copyOfRange(all, Math.max(0, all.length - 4 * rows), all.length), 1 / period);
        }
        return Wave.of(all, period);
    }

    private Optional<PeriodTrial> bestSeason() {
        return IntStream.rangeClosed(2, longest)
                .mapToObj(period -> trial(Season.ofMeans(recent, period), period))
                .max(Comparator.comparingDouble(PeriodTrial::evidence))
                .filter(trial -> trial.evidence() > LEAST_EVIDENCE);
    }

    private Optional<PeriodTrial> bestWave() {
        if (longest <= 2) {
            return Optional.empty();
        }
        // Both are searched: a faint wave shows better in the autoregression's errors, but a strong one is absorbed by
        // it.
        return Stream.of(surprises, recent)
                .map(this::peakFrequency)
                .distinct()
                .map(this::waveNear)
                .filter(trial -> trial.period <= longest && trial.evidence() > LEAST_EVIDENCE)
                .max(Comparator.comparingDouble(PeriodTrial::gain));
    }

    private PeriodTrial waveNear(double frequency) {
        double period = Wave.periodNear(recent, frequency);
        Wave exact = Wave.of(recent, period);
        Wave whole = Wave.of(recent, Math.max(3, Math.rint(period)));
        // Both periods are judged by the same autoregression. A refitted one would absorb what a wrong period leaves.
        var noise = ShortAutoregression.of(without(exact));
        double loss = squares(noise.errors(without(whole))) / squares(noise.errors(without(exact)));
        boolean fractional = surprises.length * StrictMath.log(loss) > FRACTION_PRICE;
        return trial(fractional ? exact : whole, recent.length);
    }

    /** The highest peak of a periodogram. At two rows a wave has no sine, so that is left to the season. */
    private double peakFrequency(double[] values) {
        int size = 3 * recent.length;
        double peak = 1.0 / longest;
        double highest = 0;
        for (int bin = size / longest; bin < size / 2 - 2; bin++) {
            double power = Wave.power(values, (double) bin / size);
            if (power > highest) {
                highest = power;
                peak = (double) bin / size;
            }
        }
        return peak;
    }

    private PeriodTrial trial(Cycle cycle, double rivals) {
        int parameters = cycle.parameters();
        double[] rest = without(cycle);
        // Bartlett's correction, which matters when a season has only a few values for each place.
        double rows = surprises.length - parameters / 2.0 - 2;
        double beyondLags = StrictMath.log(squares(surprises) / squares(ShortAutoregression.surprises(rest)));
        double plain = StrictMath.log(squares(recent) / squares(rest));
        return new PeriodTrial(cycle.period(), rows * Math.max(beyondLags, plain / MOST_COLOUR), parameters, rivals);
    }

    private double[] without(Cycle cycle) {
        double[] rest = new double[recent.length];
        Arrays.setAll(rest, row -> recent[row] - cycle.at(row + 1) + cycle.at(row));
        return rest;
    }

    private static double squares(double[] errors) {
        double mean = Robust.mean(errors);
        double squares = errors.length * RESOLUTION * RESOLUTION;
        for (double error : errors) {
            squares += (error - mean) * (error - mean);
        }
        return squares;
    }

    /**
     * Rescales the changes to an even size if one half's are twice the other's, as when a season grows with its series.
     */
    private static double[] evened(double[] changes) {
        int half = changes.length / 2;
        double usual = Robust.median(changes);
        double[] centred = Arrays.stream(changes).map(change -> change - usual).toArray();
        double early = Robust.scale(Arrays.copyOf(centred, half));
        double late = Robust.scale(Arrays.copyOfRange(centred, half, centred.length));
        if (Math.min(early, late) < RESOLUTION || Math.max(early, late) < 2 * Math.min(early, late)) {
            return changes;
        }
        double[] evened = new double[changes.length];
        Arrays.setAll(evened, row -> centred[row] * StrictMath.pow(early / late, (double) row / half - 1));
        return evened;
    }

    /** Centres the changes and clips those of steps and bad prints. */
    private static double[] tamed(double[] changes) {
        double usual = Robust.median(changes);
        double[] centred = Arrays.stream(changes).map(change -> change - usual).toArray();
        double limit = WILD_SCALES * Robust.scale(centred);
        return Arrays.stream(centred).map(change -> Robust.clip(change, limit)).toArray();
    }
}
