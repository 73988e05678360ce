package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Work;

/** Each column's block of S among its working set, kept from one working set to the next, since most of it stays the same. */
final class ColumnBlocks {
    private final Correlations s;
    private final int[][] partners;
    /** By row, each padded; the row after the last holds the column's own correlations with its partners. */
    private final double[][] blocks;

    private final IntFunction<int[]> places;

    ColumnBlocks(Correlations s, Work work) {
        this.s = s;
        partners = new int[s.size()][];
        Arrays.fill(partners, new int[0]);
        blocks = new double[s.size()][];
        Arrays.fill(blocks, new double[0]);
        places = work.perWorker(() -> new int[s.size()]);
    }

    /** Returns column j's block among these partners, which it takes over. */
    double[] among(int j, int[] wanted, int worker) {
        if (!Arrays.equals(wanted, partners[j])) {
            int stride = Kernels.padded(wanted.length);
            int length = (wanted.length + 1) * stride;
            if (s.stored() == null) {
                blocks[j] = updated(j, wanted, new double[length], places.apply(worker));
            } else {
                blocks[j] =
                        gathered(j, wanted, blocks[j].length < length ? new double[(stride + 1) * stride] : blocks[j]);
            }
            partners[j] = wanted;
        }
        return blocks[j];
    }

    private double[] gathered(int j, int[] wanted, double[] block) {
        int stride = Kernels.padded(wanted.length);
        for (int k = 0; k <= wanted.length; k++) {
            s.gather(k < wanted.length ? wanted[k] : j, wanted, Math.min(k + 1, wanted.length), block, k * stride);
            for (int other = 0; other < k && k < wanted.length; other++) {
                block[other * stride + k] = block[k * stride + other];
            }
            Arrays.fill(block, k * stride + wanted.length, (k + 1) * stride, 0);
        }
        return block;
    }

    /** Computes only the entries that the old block lacks. {@code oldPlaces} counts from 1, and is all zeros before and after. */
    private double[] updated(int j, int[] wanted, double[] block, int[] oldPlaces) {
        int[] old = partners[j];
        for (int k = 0; k < old.length; k++) {
            oldPlaces[old[k]] = k + 1;
        }
        oldPlaces[j] = old.length + 1;
        int stride = Kernels.padded(wanted.length);
        int oldStride = Kernels.padded(old.length);
        for (int k = 0; k <= wanted.length; k++) {
            int variable = k < wanted.length ? wanted[k] : j;
            int row = oldPlaces[variable] - 1;
            for (int other = 0; other <= Math.min(k, wanted.length - 1); other++) {
                int column = oldPlaces[wanted[other]] - 1;
                block[k * stride + other] =
                        row >= 0 && column >= 0 ? blocks[j][row * oldStride + column] : s.get(variable, wanted[other]);
                if (k < wanted.length) {
                    block[other * stride + k] = block[k * stride + other];
                }
            }
        }
        for (int i : old) {
            oldPlaces[i] = 0;
        }
        oldPlaces[j] = 0;
        return block;
    }
}
