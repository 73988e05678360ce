package org.ggm4j.solver.internal.lasso;

import java.util.Arrays;
import org.ggm4j.SparseMatrix;

/** A growing list of (variable, coefficient): one sparse column of B, or the working set that becomes it. */
public final class Support {
    private static final int[] NO_INDICES = {};
    private static final double[] NO_VALUES = {};

    public int[] indices;
    public double[] values;
    public int size;

    public Support() {
        this(NO_INDICES, NO_VALUES);
    }

    public Support(int[] indices, double[] values) {
        this.indices = indices;
        this.values = values;
        size = indices.length;
    }

    public static Support[] empty(int count) {
        Support[] columns = new Support[count];
        for (int j = 0; j < count; j++) {
            columns[j] = new Support();
        }
        return columns;
    }

    public static Support[] columnsOf(SparseMatrix matrix) {
        Support[] columns = new Support[matrix.size()];
        Arrays.setAll(columns, j -> new Support(matrix.columnIndices(j), matrix.columnValues(j)));
        return columns;
    }

    /** Returns the matrix that has these columns, without their zeros. */
    public static SparseMatrix matrixOf(Support[] columns) {
        int[] starts = new int[columns.length + 1];
        int[] rows = new int[total(columns)];
        double[] entries = new double[rows.length];
        for (int j = 0; j < columns.length; j++) {
            starts[j + 1] = columns[j].insert(starts[j], rows, entries);
        }
        return SparseMatrix.ofColumns(starts, rows, entries);
    }

    /** Sorts the values into place, and returns where they end. Columns are short. */
    private int insert(int start, int[] rows, double[] entries) {
        int end = start;
        for (int k = 0; k < size; k++) {
            if (values[k] != 0) {
                int at = end++;
                for (; at > start && rows[at - 1] > indices[k]; at--) {
                    rows[at] = rows[at - 1];
                    entries[at] = entries[at - 1];
                }
                rows[at] = indices[k];
                entries[at] = values[k];
            }
        }
        return end;
    }

    public static int total(Support[] columns) {
        int total = 0;
        for (Support column : columns) {
            total = Math.addExact(total, column.size);
        }
        return total;
    }

    public void add(int index, double value) {
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, 2 * size + 8);
            values = Arrays.copyOf(values, 2 * size + 8);
        }
        indices[size] = index;
        values[size++] = value;
    }

    /** Sets the size, and leaves the entries undefined. */
    public void resize(int count) {
        if (count > indices.length || 2 * count + 16 < indices.length) {
            indices = new int[count + count / 4];
            values = new double[indices.length];
        }
        size = count;
    }

    /** Makes this a copy of another. */
    public void set(Support other) {
        resize(other.size);
        System.arraycopy(other.indices, 0, indices, 0, size);
        System.arraycopy(other.values, 0, values, 0, size);
    }

    public boolean isSameAs(Support other) {
        int same = 0;
        while (same < size
                && size == other.size
                && values[same] == other.values[same]
                && indices[same] == other.indices[same]) {
            same++;
        }
        return same == size && size == other.size;
    }

    public Support copy() {
        return new Support(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
    }

    /** Returns the product with a dense vector. */
    public double dot(double[] x) {
        double even = 0;
        double odd = 0;
        for (int k = 1; k < size; k += 2) {
            even += values[k - 1] * x[indices[k - 1]];
            odd += values[k] * x[indices[k]];
        }
        return even + odd + (size % 2 == 0 ? 0 : values[size - 1] * x[indices[size - 1]]);
    }

    /** Returns the sum of the values' sizes. */
    public double oneNorm() {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += Math.abs(values[k]);
        }
        return sum;
    }

    public void dropZeros() {
        int kept = 0;
        for (int k = 0; k < size; k++) {
            indices[kept] = indices[k];
            values[kept] = values[k];
            kept += values[k] != 0 ? 1 : 0;
        }
        size = kept;
    }

    /** Sets the entries of {@code marks} at these indices. */
    public void mark(boolean[] marks, boolean value) {
        for (int k = 0; k < size; k++) {
            marks[indices[k]] = value;
        }
    }

    /** Adds a variable with the value 1, or removes it, unless it is as wanted already. */
    public void set(int index, boolean wanted) {
        int at = indexOf(index);
        if (at < 0 && wanted) {
            add(index, 1);
        } else if (at >= 0 && !wanted) {
            size--;
            System.arraycopy(indices, at + 1, indices, at, size - at);
            System.arraycopy(values, at + 1, values, at, size - at);
        }
    }

    public boolean contains(int index) {
        return indexOf(index) >= 0;
    }

    /** Returns where a variable is in the list, or -1. */
    public int indexOf(int index) {
        for (int k = 0; k < size; k++) {
            if (indices[k] == index) {
                return k;
            }
        }
        return -1;
    }
}
