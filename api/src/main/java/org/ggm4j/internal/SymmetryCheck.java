package org.ggm4j.internal;

import java.util.SplittableRandom;
import org.ggm4j.InvalidInputException;

/**
 * Checks row by row that a correlation matrix is finite and symmetric. Reading down columns would miss the cache at every
 * entry, so a randomly weighted sum of each row's left part is compared with the same sum over its mirror image. Only
 * where the two differ are the entries compared.
 */
final class SymmetryCheck {
    /** Rounding in the program that made the matrix stays below this, even in single precision. */
    private static final double ASYMMETRY = 1e-5;

    /** A smaller difference is the rounding of the sums themselves. */
    private static final double UNSEEN = 1e-10;

    private boolean uneven;

    private final double[][] correlations;
    private final double[][] given;
    private final double[] weights;
    private final double[] columnSums;

    /** {@code given} is the matrix before scaling, whose values the messages quote. */
    SymmetryCheck(double[][] correlations, double[][] given) {
        this.correlations = correlations;
        this.given = given;
        weights = new double[given.length];
        columnSums = new double[given.length];
        SplittableRandom random = new SplittableRandom(given.length);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = 1 + random.nextDouble();
        }
    }

    /** Checks row j against the rows before it, which must have been accepted. */
    void accept(int j) {
        double[] row = correlations[j];
        if (!(Math.abs(leftSum(row, j) - columnSums[j]) <= UNSEEN)) {
            uneven = true;
            for (int i = 0; i < j; i++) {
                if (!(Math.abs(row[i] - correlations[i][j]) <= ASYMMETRY)) {
                    throw fault(i, j);
                }
            }
        }
        double weight = weights[j];
        for (int i = j + 1; i < row.length; i++) {
            columnSums[i] += weight * row[i];
        }
    }

    /** Replaces triangles that differ with their mean. */
    void finish() {
        for (int j = 0; j < correlations.length && uneven; j++) {
            for (int i = 0; i < j; i++) {
                correlations[j][i] = (correlations[j][i] + correlations[i][j]) / 2;
                correlations[i][j] = correlations[j][i];
            }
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
