package dev.breakline.benchmarks;

import dev.breakline.analytics.trend.Trend;
import dev.breakline.analytics.trend.Trend.Knot;
import dev.breakline.analytics.trend.TrendFitter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** Reproduces Figures 3 and 4 of Marmarelis with his method and with ours: {@code benchmarks/run trend-figures}. */
public final class TrendFigures {
    private static final int ROWS = 500;
    private static final int TRIALS = 200;

    /** A row of a figure, with the paper's results. A spacing of 0 is drawn from 10 to 100 in each trial. */
    private record Setting(int spacing, double noise, double memory, String printed) {}

    private record Trial(List<Knot> truth, double[] line, double[] values, double noise) {}

    private static final List<Setting> FIGURE_3 = List.of(
            new Setting(100, 1 / 3.0, 0, "1.01, 0.25, 0.89"),
            new Setting(50, 1 / 3.0, 0, "1.04, 0.39, 0.81"),
            new Setting(10, 1 / 3.0, 0, "1.19, 0.75, 0.57"),
            new Setting(0, 2 / 3.0, 0, "1.11, 1.53, 0.48"),
            new Setting(0, 1, 0, "1.13, 4.04, 0.35"),
            new Setting(0, 2, 0, "1.09, 12.40, 0.17"),
            new Setting(0, 1 / 3.0, 0.25, "1.02, 0.57, 0.74"),
            new Setting(0, 1 / 3.0, 0.5, "0.84, 0.68, 0.88"),
            new Setting(0, 1 / 3.0, 0.75, "0.44, 1.79, 1.51"));

    private static final List<Setting> FIGURE_4 = List.of(
            new Setting(0, 1 / 3.0, 0, "1.01, 0.47 / 1.01, 0.30"),
            new Setting(0, 2 / 3.0, 0, "1.00, 0.69 / 0.98, 0.46"),
            new Setting(0, 1, 0, "0.99, 0.72 / 0.97, 0.54"),
            new Setting(0, 1 / 3.0, 0.25, "1.01, 0.50 / 1.00, 0.38"),
            new Setting(0, 1 / 3.0, 0.5, "0.98, 0.46 / 0.94, 0.41"),
            new Setting(0, 1 / 3.0, 0.75, "0.86, 0.58 / 0.84, 0.63"));

    private TrendFigures() {}

    /** Prints both figures as Markdown tables. */
    public static void main(String[] args) {
        var random = new Random(1);
        var fitter = new TrendFitter();
        System.out.println("Each cell: error ratio, knot distance, knots per true knot; error from the true line.\n");
        System.out.println("| Rows a knot | Noise | Memory | Paper | Its method | `--noise white` | Default |");
        System.out.println("|---|---|---|---|---|---|---|");
        for (Setting setting : FIGURE_3) {
            List<Trial> trials = Stream.generate(() -> setting.spacing > 0 ? setting.spacing : random.nextInt(10, 101))
                    .limit(TRIALS)
                    .map(spacing -> trial(random, ROWS / spacing, setting))
                    .toList();
            print(
                    "| " + (setting.spacing > 0 ? setting.spacing : "10 to 100") + " ",
                    setting,
                    score(trials, trial -> new PublishedPruning(trial.values).leastBic()),
                    score(
                            trials,
                            trial -> fitter.withWhiteNoise(true)
                                    .fit(trial.values)
                                    .knots()),
                    score(trials, trial -> fitter.fit(trial.values).knots()));
        }
        System.out.println("\n| Noise | Memory | Paper / Muggeo in the paper | Its method | `--knots` |");
        System.out.println("|---|---|---|---|---|");
        for (Setting setting : FIGURE_4) {
            List<Trial> trials = Stream.generate(() -> trial(random, random.nextInt(5, 11), setting))
                    .limit(TRIALS)
                    .toList();
            print(
                    "",
                    setting,
                    score(trials, trial -> new PublishedPruning(trial.values).reducedTo(trial.truth.size())),
                    score(
                            trials,
                            trial -> fitter.withKnots(trial.truth.size())
                                    .fit(trial.values)
                                    .knots()));
        }
    }

    private static void print(String start, Setting setting, String... scores) {
        System.out.printf(
                Locale.ROOT,
                "%s| %.2f | %.2f | %s | %s |%n",
                start,
                setting.noise,
                setting.memory,
                setting.printed,
                String.join(" | ", scores));
    }

    /** Section 3.2. */
    private static Trial trial(Random random, int knots, Setting setting) {
        var rows = new TreeSet<>(List.of(0, ROWS - 1));
        while (rows.size() < knots) {
            rows.add(random.nextInt(ROWS));
        }
        List<Knot> truth =
                rows.stream().map(row -> new Knot(row, random.nextGaussian())).toList();
        double[] line = Trend.line(truth);
        double[] values = new double[ROWS];
        double shock = setting.noise * Math.sqrt(1 - setting.memory * setting.memory);
        double noise = 0;
        for (int row = 0; row < ROWS; row++) {
            noise = setting.memory * noise + shock * random.nextGaussian();
            values[row] = line[row] + noise;
        }
        return new Trial(truth, line, values, setting.noise);
    }

    private static String score(List<Trial> trials, Function<Trial, List<Knot>> method) {
        double ratio = 0;
        double distance = 0;
        double count = 0;
        double error = 0;
        for (Trial trial : trials) {
            List<Knot> found = method.apply(trial);
            double[] line = Trend.line(found);
            ratio += Math.pow(
                    MathArrays.distance(line, trial.values) / MathArrays.distance(trial.line, trial.values), 2);
            // Equation 23.
            double spacing = (ROWS - 1.0) / (found.size() + trial.truth.size());
            distance += (nearness(found, trial.truth) + nearness(trial.truth, found)) / (2 * spacing * spacing);
            count += (double) found.size() / trial.truth.size();
            error += Math.pow(MathArrays.distance(line, trial.line) / trial.noise, 2) / ROWS;
        }
        return String.format(
                Locale.ROOT,
                "%.2f, %.2f, %.2f; %.3f",
                ratio / TRIALS,
                distance / TRIALS,
                count / TRIALS,
                error / TRIALS);
    }

    /** The mean squared distance from a knot to the nearest of the others. */
    private static double nearness(List<Knot> knots, List<Knot> others) {
        return knots.stream()
                .mapToDouble(knot -> others.stream()
                        .mapToDouble(other -> Math.pow(other.index() - knot.index(), 2))
                        .min()
                        .orElseThrow())
                .average()
                .orElseThrow();
    }
}
