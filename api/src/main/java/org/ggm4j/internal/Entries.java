package org.ggm4j.internal;

import java.util.Arrays;
import org.ggm4j.SparseMatrix;

/** Collects entries in any order and turns them into a {@link SparseMatrix} in linear time. Repeats add up. */
public final class Entries {
    private final int size;
    private int[] rows;
    private int[] columns;
    private double[] values;
    private int count;

    public Entries(int size) {
        this(size, 16);
    }

    public Entries(int size, int expected) {
        this.size = size;
        rows = new int[expected + 1];
        columns = new int[expected + 1];
        values = new double[expected + 1];
    }

    public void add(int row, int column, double value) {
        if (count == rows.length) {
            int capacity = Math.addExact(count, count / 2 + 1);
            rows = Arrays.copyOf(rows, capacity);
            columns = Arrays.copyOf(columns, capacity);
            values = Arrays.copyOf(values, capacity);
        }
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
    }

    /** Adds an off-diagonal entry and its mirror image. */
    public void addPair(int i, int j, double value) {
        add(i, j, value);
        add(j, i, value);
    }

    public SparseMatrix toMatrix() {
        int[] byRow = new int[count];
        int[] next = offsets(rows);
        for (int at = 0; at < count; at++) {
            byRow[next[rows[at]]++] = at;
        }
        int[] starts = offsets(columns);
        int[] ends = starts.clone();
        int[] sortedRows = new int[count];
        double[] sortedValues = new double[count];
        for (int at : byRow) {
            int j = columns[at];
            if (ends[j] == starts[j] || sortedRows[ends[j] - 1] != rows[at]) {
                sortedRows[ends[j]++] = rows[at];
            }
            sortedValues[ends[j] - 1] += values[at];
        }
        int kept = 0;
        for (int j = 0; j < size; j++) {
            int length = ends[j] - starts[j];
            System.arraycopy(sortedRows, starts[j], sortedRows, kept, length);
            System.arraycopy(sortedValues, starts[j], sortedValues, kept, length);
            starts[j] = kept;
            kept += length;
        }
        starts[size] = kept;
        return SparseMatrix.ofColumns(starts, sortedRows, sortedValues);
    }

    private int[] offsets(int[] keys) {
        int[] offsets = new int[size + 1];
        for (int at = 0; at < count; at++) {
            offsets[keys[at] + 1]++;
        }
        for (int j = 0; j < size; j++) {
            offsets[j + 1] += offsets[j];
        }
        return offsets;
    }
}
