package org.ggm4j.solver.internal.covariance;

import java.util.Arrays;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.PanelMatrix;

/** Tests small blocks of S for definiteness by factoring them in single precision, on one thread. */
public final class Pivots {
    private final Correlations s;
    private final double least;
    private final PanelMatrix block = new PanelMatrix();
    private float[] row = new float[0];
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
        }
        block.reserve(size, 0);
        for (int k = 0; k < size; k++) {
            s.gather(members[k], members, k, row, scratch);
            // The second term bounds the rounding of the whole elimination.
            row[k] = (float) (1 - least - 0x1p-22 * size * size);
            block.setLower(k, row);
        }
        int left = size - 1;
        for (; left >= 0 && block.diagonal(left) > 0; left--) {
            block.eliminate(left, left, row);
        }
        return left < 0;
    }
}
