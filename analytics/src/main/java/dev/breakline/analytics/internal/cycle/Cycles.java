package dev.breakline.analytics.internal.cycle;

import dev.breakline.analytics.internal.maths.LineFit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The cycles of a series, strongest first.
 *
 * @param swell the factor on their sum at each row, since a season often grows with its series
 */
public record Cycles(List<Cycle> found, LineFit swell) {
    public static final Cycles NONE = new Cycles(List.of(), LineFit.point(0, 1, 1));

    private static final int MOST = 3;
    /** The t² that a growth or decline of the cycles' size needs: three standard errors. */
    private static final double SWELL_PRICE = 9;

    /** Takes finite values of about unit size. */
    public static Cycles of(double[] values, int longestPeriod) {
        List<Cycle> found = new ArrayList<>();
        Cycles cycles = NONE;
        while (found.size() < MOST) {
            Optional<Cycle> next = new CycleSearch(cycles.removedFrom(values), longestPeriod).strongest();
            if (next.isEmpty()) {
                break;
            }
            found.add(next.get());
            cycles = new Cycles(List.copyOf(found), NONE.swell).swollenAs(values);
        }
        return cycles;
    }

    /** Regresses the series' changes on those of the cycles, with a weight that is a line in time. */
    private Cycles swollenAs(double[] values) {
        double drift = (values[values.length - 1] - at(values.length - 1) - values[0] + at(0)) / (values.length - 1);
        LineFit ratios = LineFit.point(0, 1, 0);
        for (int row = 1; row < values.length; row++) {
            double move = at(row) - at(row - 1);
            if (move * move > 0) {
                ratios = ratios.plus(LineFit.point(row, (values[row] - values[row - 1] - drift) / move, move * move));
            }
        }
        double misfit = 0;
        for (int row = 1; row < values.length; row++) {
            double error = values[row] - values[row - 1] - drift - ratios.valueAt(row) * (at(row) - at(row - 1));
            misfit += error * error / values.length;
        }
        boolean plain = ratios.slope() * ratios.covariation() > SWELL_PRICE * misfit;
        return plain ? new Cycles(found, ratios) : this;
    }

    /** Their sum at a row, which may lie beyond the series. */
    public double at(int row) {
        double sum = 0;
        for (Cycle cycle : found) {
            sum += cycle.at(row);
        }
        return sum * Math.max(0, swell.valueAt(row));
    }

    public double[] periods() {
        return found.stream().mapToDouble(Cycle::period).toArray();
    }

    public int parameters() {
        return found.stream().mapToInt(Cycle::parameters).sum();
    }

    /** The longest period in whole rows, or 0. */
    public int longestPeriod() {
        return (int) Math.ceil(found.stream().mapToDouble(Cycle::period).max().orElse(0));
    }

    public double[] removedFrom(double[] values) {
        double[] rest = new double[values.length];
        for (int row = 0; row < rest.length; row++) {
            rest[row] = values[row] - at(row);
        }
        return rest;
    }
}
