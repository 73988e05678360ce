package org.ggm4j.solver.internal.glasso.dense;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * Bounds the violation of a sparse T from its approximate inverse W, at the cost of about one sweep and with no inverse.
 *
 * <p>With R = I - TW, T⁻¹ = W + WR + R'T⁻¹R. An entry of WR is at most |W_i||R_j|, and is computed exactly where that is
 * not good enough. The last term is at most |W|_F max|R_j|²/(1 - |R|_F). As W is positive definite, |R|_F &lt; 1 also
 * proves that T is.
 */
final class ResidualBound {

    /** The violation is at most the sum of the two. */
    record Bound(double firstOrder, double secondOrder) {}

    /** Rows of this length are worth a vector loop, and a panel of them stays in the cache. */
    private static final int PANEL = 64;

    private final Component component;
    private final DenseInverse<?> w;
    private final int size;
    /** T, by column. */
    private final int[][] indices;

    private final double[][] values;
    private final double acceptable;
    private final double[] lengths;
    private final double[] residualSquares;
    private final double[] violations;
    private final Blocks panels;
    /** The relative error of a sum over a column, should W be in single precision. */
    private final double rounding;

    private double longest;

    /** Entries whose cheap bound is at most {@code acceptable} are not refined. */
    ResidualBound(Component component, DenseInverse<?> w, SparseMatrix precision, double acceptable) {
        this.w = w;
        this.component = component;
        this.acceptable = acceptable;
        size = component.size;
        indices = new int[size][];
        values = new double[size][];
        for (int j = 0; j < size; j++) {
            indices[j] = precision.columnIndices(j);
            values[j] = precision.columnValues(j);
        }
        rounding = (size + 4) * 6e-8;
        lengths = new double[size];
        residualSquares = new double[size];
        violations = new double[size];
        panels = new Blocks(size, PANEL);
    }

    Bound compute(Work work) {
        work.forEachOf(size, 64, (j, worker) -> lengths[j] = w.length(j) * (1 + rounding));
        longest = Arrays.stream(lengths).max().orElse(0);
        IntFunction<Panel> scratch = work.perWorker(Panel::new);
        work.forEach(panels.count(), (panel, worker) -> scratch.apply(worker).examine(panel));
        double residual = Math.sqrt(Arrays.stream(residualSquares).sum());
        double frobenius = Math.sqrt(Kernels.dot(lengths, lengths, size));
        double secondOrder = residual < 1
                ? frobenius * Arrays.stream(residualSquares).max().orElse(0) / (1 - residual)
                : Double.POSITIVE_INFINITY;
        return new Bound(Arrays.stream(violations).max().orElse(0), secondOrder);
    }

    /** A few columns of W and of TW, packed by row so that T is read once for all of them. */
    private final class Panel {
        private final int width = panels.width();
        private final double[][] packed = new double[size][width];
        private final double[] zeros = new double[width];
        private final double[][] products = new double[4][width];
        private final double[][] residuals = new double[width][size];
        private final double[] precisionColumn = new double[size];
        private final int[] found = new int[size + 1];
        private final DenseInverse<?>.Draft draft = w.draft();
        private boolean drafted;
        private final Penalty.Columns penalties = component.penalty.columns();

        void examine(int panel) {
            int first = panels.start(panel);
            int count = panels.length(panel);
            for (int i = 0; i < size; i++) {
                w.read(i, first, count, packed[i], 0);
            }
            for (int i = 0; i < size; i += 4) {
                multiplyFour(Math.min(i, size - 4), count);
            }
            for (int lane = 0; lane < count; lane++) {
                residuals[lane][first + lane] += 1;
                examineColumn(first + lane, residuals[lane]);
            }
        }

        /** Sets four rows of the residuals to those of -TW. */
        private void multiplyFour(int i, int count) {
            for (int k = 0; k < 4; k++) {
                Kernels.subtract(zeros, packed, indices[i + k], values[i + k], indices[i + k].length, products[k]);
            }
            double[] a = products[0];
            double[] b = products[1];
            double[] c = products[2];
            double[] d = products[3];
            for (int lane = 0; lane < count; lane++) {
                double[] residual = residuals[lane];
                residual[i] = a[lane];
                residual[i + 1] = b[lane];
                residual[i + 2] = c[lane];
                residual[i + 3] = d[lane];
            }
        }

        /** Bounds half of the entries of a column; by symmetry their own columns cover the others. */
        private void examineColumn(int j, double[] residual) {
            residualSquares[j] = Kernels.dot(residual, residual, size);
            double length = Math.sqrt(residualSquares[j]);
            double[] limits = penalties.of(j);
            double worst = 0;
            drafted = false;
            for (int at = 0; at < indices[j].length; at++) {
                int i = indices[j][at];
                precisionColumn[i] = values[j][at];
                worst = Math.max(worst, entry(i, j, i == j ? 0 : limits[i], residual, length));
            }
            int count = draft.findApartInW(j, penalties.smallest() - longest * length, found);
            for (int at = 0; at < count; at++) {
                if (precisionColumn[found[at]] == 0) {
                    worst = Math.max(worst, entry(found[at], j, limits[found[at]], residual, length));
                }
            }
            for (int i : indices[j]) {
                precisionColumn[i] = 0;
            }
            violations[j] = worst;
        }

        private double entry(int i, int j, double penalty, double[] residual, double length) {
            if (((i ^ j) & 1) == (i < j ? 0 : 1) && i != j) {
                return 0;
            }
            double gap = w.get(i, j) - component.s[j][i];
            double coefficient = precisionColumn[i];
            double cheap = (coefficient == 0 ? Math.abs(gap) - penalty : Penalty.violation(coefficient, gap, penalty))
                    + lengths[i] * length;
            if (cheap <= acceptable) {
                return cheap;
            }
            if (!drafted) {
                draft.setAll(residual);
                drafted = true;
            }
            return Penalty.violation(coefficient, gap + draft.dot(i), penalty) + rounding * lengths[i] * length;
        }
    }
}
