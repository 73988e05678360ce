package org.ggm4j.internal;

import java.util.SplittableRandom;
import org.ggm4j.InvalidInputException;

/**
 * Checks that a covariance matrix is finite and symmetric. Reading down columns would miss the cache at every entry, so a randomly weighted sum of
 * each row's left part is compared with the same sum over its mirror image. Only where the two differ are the entries compared.
 */
final class SymmetryCheck {
    /** The rows are taken in so many parts, which may be on different threads. */
    static final int PARTS = 8;

    /** Memory delivers several rows at once faster than one after another. Rows beyond the last have no weight. */
    static final int TOGETHER = 4;

    /** Rounding in the program that made the matrix stays below this, even in single precision. */
    private static final double ASYMMETRY = 1e-5;

    /** A smaller difference is the rounding of the sums themselves. */
    private static final double UNSEEN = 1e-10;

    private final double[][] given;
    private final double[] factors;
    private final double[] weights;
    private final double[] leftSums;
    private final double[][] columnSums;

    /** The factors scale the matrix to correlations. */
    SymmetryCheck(double[][] given, double[] factors) {
        this.given = given;
        this.factors = factors;
        weights = new double[given.length + TOGETHER];
        leftSums = new double[weights.length];
        columnSums = new double[PARTS][given.length];
        SplittableRandom random = new SplittableRandom(given.length);
        for (int i = 0; i < given.length; i++) {
            weights[i] = (1 + random.nextDouble()) * factors[i];
        }
    }

    /** Adds the {@link #TOGETHER} rows from j on, or those that are left. Their square on the diagonal counts on both sides. */
    void add(int part, int j) {
        int last = given.length - 1;
        double[] p = given[j];
        double[] q = given[Math.min(j + 1, last)];
        double[] r = given[Math.min(j + 2, last)];
        double[] s = given[Math.min(j + 3, last)];
        sumLeft(p, q, r, s, j);
        addRight(p, q, r, s, j, columnSums[part]);
    }

    /** Throws if the two triangles are far apart, and returns whether they differ at all. */
    boolean isUneven() {
        boolean uneven = false;
        for (int j = 0; j < given.length; j++) {
            double difference = leftSums[j];
            for (double[] sums : columnSums) {
                difference -= sums[j];
            }
            if (!(Math.abs(difference * factors[j]) <= UNSEEN)) {
                uneven = true;
                compare(j);
            }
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

    private void sumLeft(double[] p, double[] q, double[] r, double[] s, int j) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = 0, end = Math.min(j + TOGETHER, p.length); i < end; i++) {
            a += weights[i] * p[i];
            b += weights[i] * q[i];
            c += weights[i] * r[i];
            d += weights[i] * s[i];
        }
        leftSums[j] = a;
        leftSums[j + 1] = b;
        leftSums[j + 2] = c;
        leftSums[j + 3] = d;
    }

    private void addRight(double[] p, double[] q, double[] r, double[] s, int j, double[] sums) {
        double a = weights[j];
        double b = weights[j + 1];
        double c = weights[j + 2];
        double d = weights[j + 3];
        for (int i = j; i < p.length; i++) {
            sums[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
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
