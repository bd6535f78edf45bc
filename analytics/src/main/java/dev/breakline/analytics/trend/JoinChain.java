package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.maths.LineFit;

/**
 * One series cut at its joins, with two estimates of each join's value: from the rows to its left and to its right. The
 * arrays are indexed by join.
 */
final class JoinChain {
    /** The segment that ends at each join. */
    final LineFit[] segments;

    final LineFit[] fromLeft;
    final LineFit[] fromRight;
    private final WeightedSeries regression;
    private final int[] joins;

    JoinChain(WeightedSeries regression, int[] joins) {
        this.regression = regression;
        this.joins = joins;
        int last = joins.length - 1;
        segments = new LineFit[joins.length];
        fromLeft = new LineFit[joins.length];
        fromRight = new LineFit[joins.length];
        fromLeft[0] = regression.start();
        for (int j = 1; j <= last; j++) {
            segments[j] = regression.segment(joins[j - 1], joins[j]);
            passRight(j - 1, j);
        }
        fromRight[last] = regression.end();
        for (int j = last; j > 0; j--) {
            passLeft(j - 1, j);
        }
    }

    void passRight(int join, int next) {
        fromLeft[next] = fromLeft[join].plus(segments[next]).seenAt(regression.time(joins[next]));
    }

    void passLeft(int join, int next) {
        fromRight[join] = segments[next].plus(fromRight[next]).seenAt(regression.time(joins[join]));
    }

    void remove(int previous, int join, int next) {
        segments[next] = segments[join].plus(segments[next]);
        passRight(previous, next);
        passLeft(previous, next);
    }

    double significance(int previous, int join, int next) {
        return regression.significance(
                joins[previous],
                joins[join],
                joins[next],
                fromLeft[previous],
                segments[join],
                segments[next],
                fromRight[next]);
    }
}
