package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;

/**
 * A {@link PanelMatrix}, copied to an array for each row while it takes many updates. The compiler vectorises a loop only if all
 * its arrays have the same index. So plain updates of a large matrix are several times as fast here, and give the same bits.
 */
public final class Unpacked {
    /** Shorter rows, or fewer updates, do not repay the copying. */
    private static final int LEAST_SIZE = 40;

    private static final int LEAST_UPDATES = 6;

    private float[][] lines = new float[0][];
    private float[] scaled = new float[0];

    /** Returns whether this is faster than these loops for so many updates, after which the matrix has this size. */
    public static boolean beats(Loops loops, int size, int updates) {
        return size >= LEAST_SIZE && updates >= LEAST_UPDATES && !(loops instanceof Simd.Twins);
    }

    /** Takes the first rows and columns of M. */
    public void load(PanelMatrix m, int size) {
        if (lines.length <= size) {
            scaled = new float[Loops.padded(size + size / 4 + 1)];
            lines = new float[scaled.length][scaled.length];
        }
        for (int i = 0; i < size; i += Loops.WIDTH) {
            for (int row = 0; row < size; row++) {
                System.arraycopy(m.values, Loops.place(row, i, m.rows), lines[row], i, Loops.WIDTH);
            }
        }
        // Rows go in twos, and one of zeros completes an odd number.
        Arrays.fill(lines[size], 0, size, 0);
    }

    /** Gives them back. */
    public void store(PanelMatrix m, int size) {
        for (int i = 0; i < size; i += Loops.WIDTH) {
            for (int row = 0; row < size; row++) {
                System.arraycopy(lines[row], i, m.values, Loops.place(row, i, m.rows), Loops.WIDTH);
            }
        }
    }

    /** As {@link Loops#update}. The row after the last must be zero. */
    public void update(int size, float[] t, float pivot, float[] x, float[] y) {
        float scale = 1 / (float) Math.sqrt(Math.abs(pivot));
        float signed = Math.copySign(scale, pivot);
        for (int i = 0; i < size; i++) {
            scaled[i] = t[i] * signed;
            y[i] = 0;
        }
        for (int row = 0; row < size; row += 2) {
            updateTwo(lines[row], t[row] * scale, x[row], lines[row + 1], t[row + 1] * scale, x[row + 1], y, size);
        }
    }

    /** A loop over four would be too long for the compiler to vectorise. */
    private void updateTwo(
            float[] p, float pTerm, float pFactor, float[] q, float qTerm, float qFactor, float[] y, int size) {
        float[] terms = scaled;
        for (int i = 0; i < size; i++) {
            float term = terms[i];
            float first = p[i] + term * pTerm;
            float second = q[i] + term * qTerm;
            float sum = y[i];
            p[i] = first;
            q[i] = second;
            y[i] = sum + first * pFactor + second * qFactor;
        }
    }
}
