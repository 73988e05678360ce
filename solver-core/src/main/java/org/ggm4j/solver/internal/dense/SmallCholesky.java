package org.ggm4j.solver.internal.dense;

import java.util.Arrays;
import org.ggm4j.solver.internal.kernel.Kernels;

/**
 * A reusable factorisation LL' for the many small systems inside coordinate loops, where a backend call would cost more
 * than the arithmetic. A variable can be removed without factoring again.
 */
public final class SmallCholesky {
    private static final Kernels KERNELS = Kernels.BEST;

    /** By column, with zeros above the diagonal so that kernels may start at a lane boundary. */
    private double[][] columns = new double[0][];

    private int[] earlier = new int[0];
    private double[] row = new double[0];
    private double[] sum = new double[0];
    private int size;

    /** Starts a matrix of this size and returns its columns, of which the caller fills the lower triangle. */
    public double[][] prepare(int size) {
        this.size = size;
        if (size > columns.length) {
            int capacity = KERNELS.padded(Math.max(size, columns.length * 3 / 2));
            columns = new double[capacity][capacity];
            row = new double[capacity];
            sum = new double[capacity];
            earlier = new int[capacity];
            Arrays.setAll(earlier, j -> j);
        }
        return columns;
    }

    /**
     * Factors the prepared matrix plus ridge x I, and returns whether it is positive definite. If it is not, the ridge
     * stands in for the pivots that fell short.
     */
    public boolean factor(double ridge) {
        boolean definite = true;
        int padded = KERNELS.padded(size);
        for (int j = 0; j < size; j++) {
            double[] column = columns[j];
            for (int k = 0; k < j; k++) {
                row[k] = columns[k][j];
            }
            int from = j & -KERNELS.lanes();
            KERNELS.combine(columns, earlier, row, j, sum, from, padded);
            double pivot = column[j] + ridge - sum[j];
            definite &= pivot > 0;
            double diagonal = Math.sqrt(pivot > 0 ? pivot : ridge);
            double scale = pivot > 0 ? 1 / diagonal : 0;
            for (int i = j + 1; i < size; i++) {
                column[i] = (column[i] - sum[i]) * scale;
            }
            column[j] = diagonal;
            Arrays.fill(column, from, j, 0);
        }
        return definite;
    }

    /** Overwrites the first entries of x with the solution of LL'y = x. */
    public void solve(double[] x) {
        for (int j = 0; j < size; j++) {
            double[] column = columns[j];
            double value = x[j] / column[j];
            x[j] = value;
            for (int i = j + 1; i < size; i++) {
                x[i] -= value * column[i];
            }
        }
        for (int j = size - 1; j >= 0; j--) {
            double[] column = columns[j];
            double value = x[j];
            for (int i = size - 1; i > j; i--) {
                value -= column[i] * x[i];
            }
            x[j] = value / column[j];
        }
    }

    /** Removes one row and column, by rotating that column of L into the later ones. */
    public void remove(int position) {
        double[] removed = columns[position];
        for (int j = position + 1; j < size; j++) {
            double[] column = columns[j];
            double length = Math.sqrt(column[j] * column[j] + removed[j] * removed[j]);
            double cosine = column[j] / length;
            double sine = removed[j] / length;
            for (int i = j; i < size; i++) {
                double value = column[i];
                column[i] = cosine * value + sine * removed[i];
                removed[i] = cosine * removed[i] - sine * value;
            }
            columns[j - 1] = column;
        }
        columns[--size] = removed;
        for (int j = 0; j < size; j++) {
            int from = Math.max(j, position);
            System.arraycopy(columns[j], from + 1, columns[j], from, size - from);
        }
    }
}
