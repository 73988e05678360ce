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
        weights = new double[given.length];
        leftSums = new double[given.length];
        columnSums = new double[PARTS][given.length];
        SplittableRandom random = new SplittableRandom(given.length);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (1 + random.nextDouble()) * factors[i];
        }
    }

    void add(int part, int j) {
        leftSums[j] = leftSum(given[j], j);
        addRight(given[j], j, weights[j], columnSums[part]);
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

    private static void addRight(double[] row, int j, double weight, double[] sums) {
        for (int i = j + 1; i < row.length; i++) {
            sums[i] += weight * row[i];
        }
    }

    private double leftSum(double[] row, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            a += weights[i] * row[i];
            b += weights[i + 1] * row[i + 1];
            c += weights[i + 2] * row[i + 2];
            d += weights[i + 3] * row[i + 3];
        }
        for (; i < length; i++) {
            a += weights[i] * row[i];
        }
        return (a + b) + (c + d);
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
