package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;

/**
 * A series of updates of rank one to a {@link PanelMatrix}, on one thread. The compiler vectorises a loop only if all its arrays have the same index.
 * So for many plain updates, a large matrix is unpacked to an array for each row, where they are several times as fast and give the same bits.
 */
public final class Updates {
    /** Shorter rows, or fewer updates, do not repay the copying. */
    private static final int LEAST_SIZE = 40;

    private static final int LEAST_UPDATES = 6;

    private float[][] lines = new float[0][];
    private float[] scaled = new float[0];

    private PanelMatrix m = new PanelMatrix();
    private Loops loops = Loops.PLAIN;
    private boolean unpacked;

    /** Starts so many, after which the matrix has this size. */
    public void open(PanelMatrix m, Loops loops, int size, int updates) {
        this.m = m;
        this.loops = loops;
        unpacked = size >= LEAST_SIZE && updates >= LEAST_UPDATES && !(loops instanceof Simd.Twins);
        if (unpacked) {
            unpack(size);
        }
    }

    private void unpack(int size) {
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

    /** Ends them at that size. Until then the matrix may not show them. */
    public void close(int size) {
        for (int i = 0; unpacked && i < size; i += Loops.WIDTH) {
            for (int row = 0; row < size; row++) {
                System.arraycopy(lines[row], i, m.values, Loops.place(row, i, m.rows), Loops.WIDTH);
            }
        }
    }

    /** As {@link Loops#update}. The row after the last must be zero. */
    public void update(int size, float[] t, float pivot, float[] x, float[] y) {
        if (unpacked) {
            updateRows(size, t, pivot, x, y);
        } else {
            loops.update(m.values, m.rows, size, t, pivot, x, y);
        }
    }

    private void updateRows(int size, float[] t, float pivot, float[] x, float[] y) {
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
