package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;

/** A small symmetric matrix in single precision, in the panels of {@link Loops#place}. Its user says how many of its rows and columns count. */
public final class PanelMatrix {
    float[] values = new float[0];

    /** It has room for so many. */
    int rows;

    /** Returns the bytes that it has yet to take for a size. */
    public double growth(int size) {
        return size <= rows ? 0 : 4.5 * Loops.padded(size) * size;
    }

    /** Makes room for a size, and keeps the first rows and columns. The rest is undefined. */
    public void reserve(int size, int kept) {
        if (size > rows) {
            int more = Math.min(Loops.padded(size), size + size / 8 + 4);
            float[] larger = new float[Math.multiplyExact(more, Loops.padded(more))];
            for (int column = 0; column < kept; column += Loops.WIDTH) {
                System.arraycopy(values, column * rows, larger, column * more, kept * Loops.WIDTH);
            }
            values = larger;
            rows = more;
        }
    }

    /** The same, but the rest is zero. */
    public void enlarge(int size, int kept) {
        reserve(size, kept);
        for (int column = 0; column < size; column += Loops.WIDTH) {
            Arrays.fill(
                    values, Loops.place(column < kept ? kept : 0, column, rows), Loops.place(size, column, rows), 0);
        }
    }

    /** Becomes the inverse of a factored matrix times a share. */
    public void invert(SmallCholesky factored, int size, double share) {
        double[][] exact = new double[size][Kernels.padded(size)];
        factored.invertInto(exact);
        enlarge(size, 0);
        for (int row = 0; row < size; row++) {
            for (int i = 0; i < size; i++) {
                values[Loops.place(row, i, rows)] = (float) (exact[row][i] / share);
            }
        }
    }

    /** Sets a row up to its diagonal, which is all that an elimination from the last row up reads. The entries are padded. */
    public void setLower(int row, float[] entries) {
        for (int i = 0; i <= row; i += Loops.WIDTH) {
            System.arraycopy(entries, i, values, Loops.place(row, i, rows), Loops.WIDTH);
        }
    }

    public float diagonal(int row) {
        return values[Loops.place(row, row, rows)];
    }

    /** See {@link Loops#product}. */
    public void product(Loops loops, int size, float[] x, float[] y, int offset) {
        loops.product(values, rows, size, x, y, offset);
    }

    /** See {@link Loops#eliminate}. */
    public void eliminate(int size, int row, float[] scratch) {
        Simd.Loop.ELIMINATE.get().eliminate(values, rows, size, row, scratch);
    }

    /** Puts the last row and column in another's place, and leaves zeros where that column was. */
    public void moveLast(int last, int place) {
        for (int column = 0; column <= last; column += Loops.WIDTH) {
            System.arraycopy(
                    values, Loops.place(last, column, rows), values, Loops.place(place, column, rows), Loops.WIDTH);
        }
        for (int row = 0, from = Loops.place(0, last, rows), to = Loops.place(0, place, rows); row <= last; row++) {
            values[to + row * Loops.WIDTH] = values[from + row * Loops.WIDTH];
            values[from + row * Loops.WIDTH] = 0;
        }
    }
}
