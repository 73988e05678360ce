package org.ggm4j.solver.internal.covariance;

import java.util.Arrays;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;

/** Tests small blocks of S for definiteness by factoring them in single precision, on one thread. */
public final class Pivots {
    private final Correlations s;
    private final double least;
    private float[] block = new float[0];
    private float[] row = block;
    private double[] scratch = new double[0];

    public Pivots(Correlations s, double least) {
        this.s = s;
        this.least = least;
    }

    /** Returns whether all pivots of S among a variable and its neighbours are sure to be above the least. */
    public boolean areLarge(int variable, int[] neighbours) {
        int size = neighbours.length + 1;
        int[] members = Arrays.copyOf(neighbours, size);
        members[size - 1] = variable;
        if (row.length < size) {
            row = new float[Loops.padded(size)];
            scratch = new double[row.length];
            block = new float[row.length * row.length];
        }
        for (int k = 0; k < size; k++) {
            // The elimination reads only the lower triangle.
            s.gather(members[k], members, k, row, scratch);
            // The second term bounds the rounding of the whole elimination.
            row[k] = (float) (1 - least - 0x1p-22 * size * size);
            for (int i = 0; i <= k; i += Loops.WIDTH) {
                System.arraycopy(row, i, block, Loops.place(k, i, size), Loops.WIDTH);
            }
        }
        int left = size - 1;
        for (; left >= 0 && block[Loops.place(left, left, size)] > 0; left--) {
            Simd.Loop.ELIMINATE.get().eliminate(block, size, left, left, row);
        }
        return left < 0;
    }
}
