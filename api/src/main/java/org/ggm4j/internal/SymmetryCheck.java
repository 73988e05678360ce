package org.ggm4j.internal;

import java.util.SplittableRandom;
import org.ggm4j.InvalidInputException;

/**
 * Checks that a covariance matrix is finite and symmetric. Reading down columns would miss the cache at every entry, so a randomly weighted sum of
 * one triangle is compared with the same sum over the other. Only if the two differ are the entries compared.
 */
final class SymmetryCheck {
    /** Memory delivers several rows at once faster than one after another. Rows beyond the last have no weight. */
    static final int TOGETHER = 4;

    /** Rounding in the program that made the matrix stays below this, even in single precision. */
    private static final double ASYMMETRY = 1e-5;

    /** A smaller difference for each variable is the rounding of the sums themselves. */
    private static final double UNSEEN = 1e-13;

    private final double[][] given;
    private final double[] factors;
    private final double[] weights;

    /** The factors scale the matrix to correlations. */
    SymmetryCheck(double[][] given, double[] factors) {
        this.given = given;
        this.factors = factors;
        weights = new double[given.length + TOGETHER];
        SplittableRandom random = new SplittableRandom(given.length);
        for (int i = 0; i < given.length; i++) {
            // Mixed signs keep the sums, and so their rounding, small.
            weights[i] = (i % 2 == 0 ? 1 : -1) * (1 + random.nextDouble()) * factors[i];
        }
    }

    /** Adds to each column's sum the {@link #TOGETHER} rows from j on, or those that are left: the upper triangle less the lower. */
    void add(int j, double[] sums) {
        int end = Math.min(j + TOGETHER, given.length);
        add(j, -1, 0, j, sums);
        add(j, 1, end, given.length, sums);
        for (int row = j; row < end; row++) {
            for (int i = row + 1; i < end; i++) {
                sums[i] += weights[row] * (given[row][i] - given[i][row]);
            }
        }
    }

    private void add(int j, double sign, int from, int to, double[] sums) {
        int last = given.length - 1;
        double[] p = given[j];
        double[] q = given[Math.min(j + 1, last)];
        double[] r = given[Math.min(j + 2, last)];
        double[] s = given[Math.min(j + 3, last)];
        double a = sign * weights[j];
        double b = sign * weights[j + 1];
        double c = sign * weights[j + 2];
        double d = sign * weights[j + 3];
        for (int i = from; i < to; i++) {
            sums[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
        }
    }

    /** Returns what some rows add to the difference between the triangles, given their sums. */
    double difference(double[] sums) {
        double difference = 0;
        for (int i = 0; i < sums.length; i++) {
            difference += weights[i] * sums[i];
        }
        return difference;
    }

    /** Throws if the two triangles are far apart, and returns whether they differ at all. */
    boolean isUneven(double difference) {
        boolean uneven = !(Math.abs(difference) <= UNSEEN * given.length);
        for (int j = 0; uneven && j < given.length; j++) {
            compare(j);
        }
        return uneven;
    }

    private void compare(int j) {
        for (int i = 0; i < j; i++) {
            if (!(Math.abs(given[j][i] - given[i][j]) * factors[i] * factors[j] <= ASYMMETRY)) {
                throw fault(i, j);
            }
        }
    }

    private InvalidInputException fault(int i, int j) {
        if (!Double.isFinite(given[i][j])) {
            return Checks.notFinite(given[i][j], i, j);
        }
        return Double.isFinite(given[j][i])
                ? Checks.asymmetric("the covariance matrix", given, i, j)
                : Checks.notFinite(given[j][i], j, i);
    }
}
