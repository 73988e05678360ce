package org.ggm4j;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.ggm4j.internal.Checks;
import org.ggm4j.internal.Entries;
import org.jspecify.annotations.Nullable;

/** An immutable square matrix that stores only some entries, by column. The others are zero. */
public final class SparseMatrix implements Serializable {
    /** Receives stored entries. */
    @FunctionalInterface
    public interface EntryConsumer {
        /** Receives one entry. */
        void accept(int row, int column, double value);
    }

    private final int[] starts;
    private final int[] rows;
    private final double[] values;

    private SparseMatrix(int[] starts, int[] rows, double[] values) {
        this.starts = starts;
        this.rows = rows;
        this.values = values;
    }

    /**
     * Copies a matrix in compressed sparse column form: column j holds positions {@code starts[j]} to
     * {@code starts[j + 1] - 1} of {@code rows}, ascending, and of {@code values}.
     */
    public static SparseMatrix ofColumns(int[] starts, int[] rows, double[] values) {
        int size = starts.length - 1;
        if (size < 0 || starts[0] != 0 || starts[size] > Math.min(rows.length, values.length)) {
            throw new InvalidInputException("the column starts must run from 0 to at most the number of entries");
        }
        for (int j = 0; j < size; j++) {
            if (starts[j] > starts[j + 1] || starts[j + 1] > starts[size]) {
                throw new InvalidInputException("the column starts fall after index " + j);
            }
            int previous = -1;
            for (int at = starts[j]; at < starts[j + 1]; at++) {
                if (rows[at] <= previous || rows[at] >= size) {
                    throw new InvalidInputException(
                            "row index " + rows[at] + " of column " + j + " is out of order or range");
                }
                previous = rows[at];
            }
        }
        return new SparseMatrix(starts.clone(), Arrays.copyOf(rows, starts[size]), Arrays.copyOf(values, starts[size]));
    }

    /** Copies the non-zero entries of a square matrix, given as {@code dense[row][column]}. */
    public static SparseMatrix ofDense(double[][] dense) {
        Checks.square("the matrix", dense);
        Entries entries = new Entries(dense.length);
        for (int i = 0; i < dense.length; i++) {
            for (int j = 0; j < dense.length; j++) {
                if (dense[i][j] != 0) {
                    entries.add(i, j, dense[i][j]);
                }
            }
        }
        return entries.toMatrix();
    }

    /** Returns the number of rows, which is also the number of columns. */
    public int size() {
        return starts.length - 1;
    }

    /** Returns the number of stored entries. */
    public int entryCount() {
        return rows.length;
    }

    /** Returns one entry, in time logarithmic in its column's count. */
    public double get(int row, int column) {
        int at = find(row, column);
        return at < 0 ? 0 : values[at];
    }

    /** Returns the ascending row indices of a column's stored entries, in a new array. */
    public int[] columnIndices(int column) {
        return Arrays.copyOfRange(rows, starts[column], starts[column + 1]);
    }

    /** Returns the values that go with {@link #columnIndices}, in a new array. */
    public double[] columnValues(int column) {
        return Arrays.copyOfRange(values, starts[column], starts[column + 1]);
    }

    /** Visits the stored entries, column by column. */
    public void forEach(EntryConsumer consumer) {
        for (int j = 0; j < size(); j++) {
            for (int at = starts[j]; at < starts[j + 1]; at++) {
                consumer.accept(rows[at], j, values[at]);
            }
        }
    }

    /** Returns a new {@code double[row][column]}. */
    public double[][] toDense() {
        double[][] dense = new double[size()][size()];
        forEach((i, j, value) -> dense[i][j] = value);
        return dense;
    }

    int find(int row, int column) {
        Objects.checkIndex(column, size());
        return Arrays.binarySearch(rows, starts[column], starts[column + 1], Objects.checkIndex(row, size()));
    }

    /** Checks in one pass that the matrix is symmetric and stores no diagonal entry. */
    void checkAdjacency() {
        int[] next = starts.clone();
        for (int j = 0; j < size(); j++) {
            for (int at = starts[j]; at < starts[j + 1]; at++) {
                int i = rows[at];
                int mirror = next[i]++;
                if (i == j || mirror >= starts[i + 1] || rows[mirror] != j || values[mirror] != values[at]) {
                    throw new InvalidInputException(
                            "a graph's weights must be symmetric with no diagonal, unlike " + Checks.place(i, j));
                }
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SparseMatrix that
                && Arrays.equals(starts, that.starts)
                && Arrays.equals(rows, that.rows)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(rows) + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "SparseMatrix[" + size() + " x " + size() + ", " + entryCount() + " entries]";
    }
}
