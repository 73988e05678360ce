package org.ggm4j.solver.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ggm4j.Warning;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.dense.Tiles;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.spi.Matrix;

/**
 * Repairs an indefinite matrix by Higham's alternating projections with Dykstra's correction, which converge to the
 * nearest correlation matrix in the Frobenius norm. The last iterate is scaled to a unit diagonal, so the result is valid
 * wherever the iteration stops.
 */
final class NearestCorrelation {
    /** Keeps the result invertible. */
    private static final double LEAST_EIGENVALUE = 1e-6;

    private static final double TOLERANCE = 1e-7;
    private static final int MOST_ITERATIONS = 200;
    /** Caps iterations x p³, since each costs an eigendecomposition and the first does most of the repair. */
    private static final double BUDGET = 1e9;

    private NearestCorrelation() {}

    /** Returns the repaired matrix and adds the size of the change to the warnings. */
    static double[][] repair(double[][] s, List<Warning> warnings, Work work) {
        int size = s.length;
        Memory.require(
                7 * Memory.ofSquare(size),
                "repairing an indefinite matrix of " + size + " variables",
                "use the nonparanormal transform on complete rows, which needs no repair");
        int iterations = (int) Math.max(1, Math.min(MOST_ITERATIONS, BUDGET / Math.pow(size, 3)));
        // Only the diagonal of the corrected iterate ever differs from S.
        Matrix shifted = Tiles.pack(s, 0, size, 0, size);
        Matrix vectors = Matrix.zeros(size, size);
        double[] values = work.backend().eigen(shifted, vectors, work::checkpoint);
        double leastEigenvalue = values[0];
        for (int iteration = 1;
                iteration < iterations && shiftDiagonal(shifted, vectors, values) > TOLERANCE;
                iteration++) {
            work.checkpoint();
            work.report("Repairing the correlation matrix", (double) iteration / iterations);
            values = work.backend().eigen(shifted, vectors, work::checkpoint);
        }
        double[][] repaired = Standardised.correlationMatrix(unitFactorRows(vectors, values), work);
        warnings.add(Warning.of("repaired", describe(s, repaired, leastEigenvalue)));
        return repaired;
    }

    /** Moves the diagonal by what that of the projection lacks of 1, and returns the largest move. */
    private static double shiftDiagonal(Matrix shifted, Matrix vectors, double[] values) {
        int size = values.length;
        double[] diagonal = new double[size];
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) {
                double entry = vectors.values()[i + k * size];
                diagonal[i] += Math.max(values[k], LEAST_EIGENVALUE) * entry * entry;
            }
        }
        double largest = 0;
        for (int i = 0; i < size; i++) {
            shifted.values()[i + i * size] += 1 - diagonal[i];
            largest = Math.max(largest, Math.abs(1 - diagonal[i]));
        }
        return largest;
    }

    private static double[][] unitFactorRows(Matrix vectors, double[] values) {
        int size = values.length;
        double[] roots = Arrays.stream(values)
                .map(value -> Math.sqrt(Math.max(value, LEAST_EIGENVALUE)))
                .toArray();
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                rows[i][k] = vectors.get(i, k) * roots[k];
            }
            double length = Math.sqrt(Kernels.BEST.dot(rows[i], rows[i], size));
            for (int k = 0; k < size; k++) {
                rows[i][k] /= length;
            }
        }
        return rows;
    }

    private static String describe(double[][] before, double[][] after, double leastEigenvalue) {
        double largest = 0;
        double squares = 0;
        for (int j = 0; j < before.length; j++) {
            for (int i = 0; i < before.length; i++) {
                double change = Math.abs(after[j][i] - before[j][i]);
                largest = Math.max(largest, change);
                squares += change * change;
            }
        }
        return String.format(
                Locale.ROOT,
                "The correlation matrix was indefinite (least eigenvalue %.3g) and was projected to a valid one: the largest change is %.3g and the Frobenius norm of the change is %.3g.",
                leastEigenvalue,
                largest,
                Math.sqrt(squares));
    }
}
