package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.dense.Elimination;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Work;

/** log det T for a sparse positive definite T: eliminates variables of low degree one by one, then the dense core. */
final class SparseDeterminant {
    /** A step costs the square of the degree in scattered updates, against the square of the size at the backend's speed. */
    private static final int SIZE_PER_DEGREE = 8;

    private SparseDeterminant() {}

    static double log(SparseMatrix precision, Work work) {
        double sum = 0;
        for (int[] members : Components.of(precision).list()) {
            sum += members.length == 1
                    ? Math.log(precision.get(members[0], members[0]))
                    : log(Components.dense(precision, members), work);
        }
        return sum;
    }

    private static double log(double[][] t, Work work) {
        int size = t.length;
        int[] neighbours = new int[size];
        int[] degrees = new int[size];
        Arrays.setAll(degrees, j -> Kernels.best().findAbove(t[j], 0, size, neighbours));
        boolean[] eliminated = new boolean[size];
        double sum = 0;
        int left = size;
        // Ever higher degrees are let in, which comes close to the minimum-degree order with no queue.
        for (int limit = 2; limit <= left / SIZE_PER_DEGREE; limit += 1 + limit / 4) {
            for (int j = 0; j < size; j++) {
                if (!eliminated[j] && degrees[j] <= limit) {
                    work.checkpoint();
                    sum += eliminate(t, j, neighbours, degrees);
                    eliminated[j] = true;
                    left--;
                }
            }
        }
        int[] core = IntStream.range(0, size).filter(j -> !eliminated[j]).toArray();
        double[][] block = new double[core.length][];
        for (int j = 0; j < core.length; j++) {
            double[] column = t[core[j]];
            block[j] = Arrays.stream(core).mapToDouble(i -> column[i]).toArray();
            t[core[j]] = block[j];
        }
        return sum + Elimination.logDeterminant(block, work).orElse(Double.NEGATIVE_INFINITY);
    }

    private static double eliminate(double[][] t, int j, int[] neighbours, int[] degrees) {
        double[] column = t[j];
        double pivot = column[j];
        column[j] = 0;
        int count = Kernels.best().findAbove(column, 0, column.length, neighbours);
        for (int x = 0; x < count; x++) {
            double[] other = t[neighbours[x]];
            double scale = column[neighbours[x]] / pivot;
            other[j] = 0;
            int filled = -1;
            for (int y = 0; y < count; y++) {
                filled += other[neighbours[y]] == 0 ? 1 : 0;
                other[neighbours[y]] -= scale * column[neighbours[y]];
            }
            degrees[neighbours[x]] += filled;
        }
        return Math.log(pivot);
    }
}
