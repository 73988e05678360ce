package org.ggm4j.solver.internal.linalg;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;

/**
 * Block Gaussian elimination of a symmetric matrix in place. Each step is a small backend call, so the whole runs on the
 * solver's threads, can be interrupted, and is not bound by the length of a Java array.
 */
public final class Elimination {
    /** A matrix this small takes less time to invert than to hand over. */
    private static final int LARGEST_KEPT = 40;

    private Elimination() {}

    /** Returns log det A, or nothing if A is not positive definite. A is destroyed. */
    public static OptionalDouble logDeterminant(double[][] a, Work work) {
        return eliminate(a, false, work);
    }

    /** Replaces A with its inverse and returns log det A, or destroys A and returns nothing if it is not positive definite. */
    public static OptionalDouble invert(double[][] a, Work work) {
        OptionalDouble logDeterminant = a.length <= LARGEST_KEPT ? sweep(a) : eliminate(a, true, work);
        for (double[] column : a) {
            for (int i = 0; i < column.length; i++) {
                column[i] = -column[i];
            }
        }
        return logDeterminant;
    }

    /** The sweep operator on single entries. */
    private static OptionalDouble sweep(double[][] a) {
        double logDeterminant = 0;
        for (int k = 0; k < a.length; k++) {
            double[] pivot = a[k];
            if (!(pivot[k] > 0)) {
                return OptionalDouble.empty();
            }
            logDeterminant += Math.log(pivot[k]);
            double reciprocal = 1 / pivot[k];
            // Scaled by the root, the two triangles get the same bits.
            double root = Math.sqrt(reciprocal);
            for (int i = 0; i < a.length; i++) {
                pivot[i] *= root;
            }
            for (int j = 0; j < a.length; j++) {
                if (j != k) {
                    Kernels.addScaled(-pivot[j], pivot, 0, a[j], a.length);
                }
            }
            for (int j = 0; j < a.length; j++) {
                pivot[j] *= root;
                a[j][k] = pivot[j];
            }
            pivot[k] = -reciprocal;
        }
        return OptionalDouble.of(logDeterminant);
    }

    /** With {@code sweep}, this is the sweep operator, which leaves minus the inverse. */
    private static OptionalDouble eliminate(double[][] a, boolean sweep, Work work) {
        Blocks blocks = new Blocks(a.length, Tiles.WIDTH);
        double logDeterminant = 0;
        for (int pivot = 0; pivot < blocks.count(); pivot++) {
            Optional<Cholesky> factor = work.backend().cholesky(tile(a, blocks, pivot, pivot));
            if (factor.isEmpty()) {
                return OptionalDouble.empty();
            }
            logDeterminant += factor.get().logDeterminant();
            if (blocks.count() > 1) {
                updateOthers(a, blocks, pivot, factor.get(), sweep, work);
            }
            if (sweep) {
                Tiles.blend(
                        0,
                        a,
                        blocks.start(pivot),
                        blocks.start(pivot),
                        -1,
                        work.stopwatch().inBackend(factor.get()::inverse));
            }
        }
        return OptionalDouble.of(logDeterminant);
    }

    private static void updateOthers(
            double[][] a, Blocks blocks, int pivot, Cholesky factor, boolean sweep, Work work) {
        int[] others = IntStream.range(sweep ? 0 : pivot + 1, blocks.count())
                .filter(block -> block != pivot)
                .toArray();
        Matrix[] original = new Matrix[others.length];
        Matrix[] solved = new Matrix[others.length];
        work.forEach(others.length, (at, worker) -> {
            original[at] = tile(a, blocks, pivot, others[at]);
            solved[at] = work.stopwatch().inBackend(() -> factor.solve(original[at]));
            if (sweep) {
                Tiles.blend(0, a, blocks.start(pivot), blocks.start(others[at]), 1, solved[at]);
                Tiles.mirror(a, blocks, pivot, others[at]);
            }
        });
        work.forEach(others.length * others.length, (task, worker) -> {
            int row = task % others.length;
            int column = task / others.length;
            if (row >= column) {
                Matrix product = Matrix.zeros(blocks.length(others[row]), blocks.length(others[column]));
                work.backend().crossProduct(original[row], solved[column], product);
                Tiles.blend(1, a, blocks.start(others[row]), blocks.start(others[column]), -1, product);
                Tiles.mirror(a, blocks, others[row], others[column]);
            }
        });
    }

    private static Matrix tile(double[][] a, Blocks blocks, int row, int column) {
        return Tiles.pack(a, blocks.start(row), blocks.end(row), blocks.start(column), blocks.end(column));
    }
}
