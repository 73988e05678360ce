package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.solver.internal.dense.SmallCholesky;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Work;

/**
 * The Newton system of a working set: each column's block of S, plus c(I - uu') between the two ends of each pair. It is
 * solved by conjugate gradients, preconditioned by the exact inverse of every column's own part.
 */
final class PairHessian {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int MOST_ITERATIONS = 500;
    private static final double REDUCTION = 0.05;

    private final PairSet pairs;
    private final Work work;
    private final double[] diagonal;
    private final double[] coupling;
    private final SmallCholesky[] factors;
    private final double[][] scratch;

    PairHessian(PairSet pairs, Work work) {
        this.pairs = pairs;
        this.work = work;
        diagonal = new double[2 * pairs.pairCount];
        coupling = new double[pairs.pairCount];
        factors = new SmallCholesky[pairs.ends.length];
        Arrays.setAll(factors, j -> new SmallCholesky());
        scratch = new double[factors.length][];
        Arrays.setAll(scratch, j -> new double[pairs.gradients[j].length]);
    }

    void setCurvature(int pair, double c, double firstOfU, double secondOfU) {
        diagonal[2 * pair] = c * (1 - firstOfU * firstOfU);
        diagonal[2 * pair + 1] = c * (1 - secondOfU * secondOfU);
        coupling[pair] = -c * firstOfU * secondOfU;
    }

    /** Solves (H + ridge I) out = rightSide roughly, which is all that a Newton step needs. */
    void solve(double[] rightSide, double ridge, double[] out) {
        pairs.forEachColumn(j -> factorColumn(j, ridge));
        int size = out.length;
        Arrays.fill(out, 0);
        double[] residual = rightSide.clone();
        double[] preconditioned = new double[size];
        double[] search = new double[size];
        double[] image = new double[size];
        double goal = REDUCTION * REDUCTION * KERNELS.dot(residual, residual, size);
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0;
                iteration < MOST_ITERATIONS && KERNELS.dot(residual, residual, size) > goal;
                iteration++) {
            work.checkpoint();
            pairs.forEachColumn(j -> precondition(j, residual, preconditioned));
            double product = KERNELS.dot(residual, preconditioned, size);
            double carry = product / previous;
            previous = product;
            for (int end = 0; end < size; end++) {
                search[end] = preconditioned[end] + carry * search[end];
            }
            multiplyByCorrelations(search, image);
            for (int end = 0; end < size; end++) {
                image[end] += (diagonal[end] + ridge) * search[end] + coupling[end / 2] * search[end ^ 1];
            }
            double curvature = KERNELS.dot(search, image, size);
            if (!(curvature > 0)) {
                return;
            }
            KERNELS.addScaled(product / curvature, search, 0, out, size);
            KERNELS.addScaled(-product / curvature, image, 0, residual, size);
        }
    }

    void multiplyByCorrelations(double[] vector, double[] out) {
        pairs.forEachColumn(j -> {
            double[] sum = scratch[j];
            Arrays.fill(sum, 0);
            for (int end : pairs.ends[j]) {
                pairs.addRow(end, vector[end], sum, sum.length);
            }
            for (int end : pairs.ends[j]) {
                out[end] = sum[pairs.positions[end]];
            }
        });
    }

    private void factorColumn(int j, double ridge) {
        int[] ends = pairs.ends[j];
        double[][] lower = factors[j].prepare(ends.length);
        for (int column = 0; column < ends.length; column++) {
            for (int row = column; row < ends.length; row++) {
                lower[column][row] = pairs.correlation(ends[column], ends[row]);
            }
            lower[column][column] += diagonal[ends[column]];
        }
        factors[j].factor(ridge);
    }

    private void precondition(int j, double[] vector, double[] out) {
        int[] ends = pairs.ends[j];
        for (int k = 0; k < ends.length; k++) {
            scratch[j][k] = vector[ends[k]];
        }
        factors[j].solve(scratch[j]);
        for (int k = 0; k < ends.length; k++) {
            out[ends[k]] = scratch[j][k];
        }
    }
}
