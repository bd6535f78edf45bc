package dev.breakline.benchmarks;

import dev.breakline.analytics.steps.StepFitter;
import dev.breakline.analytics.steps.Steps;
import java.util.Locale;
import java.util.Random;

/** Reproduces the simulations in section 5.1 of Rivero and Vellucci: {@code benchmarks/run regime-switching}. */
public final class RegimeSwitching {
    private static final int TRIALS = 200;

    /** Writes a series, and its true conditional mean. */
    private interface Simulation {
        void simulate(Random random, double[] means, double[] values);
    }

    private RegimeSwitching() {}

    /** Prints a Markdown table. Each cell is the RMSE from the true mean, and in brackets the atoms used. */
    public static void main(String[] args) {
        // The paper prints 0.2 for the 0.02 in each first row, which then does not sum to one.
        double[][] three = {{0.98, 0.02, 0}, {0.005, 0.98, 0.015}, {0.02, 0.08, 0.90}};
        double[][] four = {{0.98, 0.02, 0, 0}, {0.02, 0.95, 0.03, 0}, {0, 0.02, 0.97, 0.01}, {0.01, 0, 0.02, 0.97}};
        double[][] two = {{0.97, 0.03}, {0.03, 0.97}};
        double[][] one = {{1}};
        System.out.println("| Figure | Process | Values | Paper's pursuit | Refitted | Refitted, stopping by itself |");
        System.out.println("|---|---|---|---|---|---|");
        print("3 | Three regimes", 250, 11, switching(three, 0.1, -0.5, 0.1, 0.5));
        print("4 | Four regimes", 600, 21, switching(four, 0.1, -0.4, -0.1, 0.1, 0.4));
        print("5 | Noise around 2", 500, 1, switching(one, 1, 2));
        print("6 | Noise around 0", 500, 1, switching(one, 1, 0));
        print("7 | AR(2)", 100, 17, RegimeSwitching::autoregression);
        // The paper gives no length, noise or count of atoms for this one.
        print("8 | Two regimes", 500, 15, switching(two, 0.1, -0.2, 0.2));
    }

    private static Simulation switching(double[][] transitions, double noise, double... levels) {
        return (random, means, values) -> {
            int state = random.nextInt(levels.length);
            for (int row = 0; row < values.length; row++) {
                means[row] = levels[state];
                values[row] = means[row] + noise * random.nextGaussian();
                state = draw(random, transitions[state]);
            }
        };
    }

    private static int draw(Random random, double[] chances) {
        double left = random.nextDouble();
        int state = 0;
        while (state < chances.length - 1 && left >= chances[state]) {
            left -= chances[state++];
        }
        return state;
    }

    private static void autoregression(Random random, double[] means, double[] values) {
        for (int row = 0; row < values.length; row++) {
            means[row] = row < 2 ? 0 : 0.3 * (values[row - 1] + values[row - 2]);
            values[row] = means[row] + random.nextGaussian();
        }
    }

    private static void print(String name, int rows, int atoms, Simulation process) {
        var fitter = new StepFitter();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %s | %s | %s |%n",
                name,
                rows,
                score(process, rows, fitter.withPlain(true).withAtoms(atoms)),
                score(process, rows, fitter.withAtoms(atoms)),
                score(process, rows, fitter));
    }

    private static String score(Simulation process, int rows, StepFitter fitter) {
        var random = new Random(1);
        double[] means = new double[rows];
        double[] values = new double[rows];
        double error = 0;
        double atoms = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            process.simulate(random, means, values);
            Steps steps = fitter.fit(values);
            error += Rmse.of(steps.line(), means);
            atoms += steps.atoms().size();
        }
        return String.format(Locale.ROOT, "%.3f (%.1f)", error / TRIALS, atoms / TRIALS);
    }
}
