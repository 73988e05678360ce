package org.ggm4j.solver.internal.lasso;

import org.ggm4j.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** Joins the two coefficients that each pair of variables has in B into one symmetric matrix, in linear time. */
public final class Symmetry {
    /** Gives a pair's entry. */
    @FunctionalInterface
    public interface Rule {
        /** Returns the entry for i &lt; j from B_ij and B_ji, of which one at least is not zero; NaN for no entry. */
        double join(int i, int j, double bij, double bji);
    }

    private Symmetry() {}

    /** Returns the joined matrix, with the diagonal if one is given. */
    public static SparseMatrix join(Support[] b, double @Nullable [] diagonal, Rule rule) {
        int size = b.length;
        // Each coefficient is filed under its pair's larger index, in order of the column that it came from.
        int[] starts = new int[size + 1];
        for (int j = 0; j < size; j++) {
            count(j, b[j], starts);
        }
        accumulate(starts);
        int[] smaller = new int[starts[size]];
        double[] values = new double[starts[size]];
        int[] ends = starts.clone();
        for (int j = 0; j < size; j++) {
            file(j, b[j], ends, smaller, values);
        }
        int[] counts = new int[size + 1];
        double[] own = new double[size];
        for (int j = 0; j < size; j++) {
            ends[j] = joinColumn(j, b[j], own, smaller, values, starts[j], ends[j], rule);
            tally(smaller, starts[j], ends[j], counts);
            counts[j + 1] += ends[j] - starts[j] + (diagonal == null ? 0 : 1);
        }
        accumulate(counts);
        return mirrored(starts, ends, smaller, values, diagonal, counts);
    }

    /** Replaces the B_ji filed under j with the entries of all j's pairs with smaller variables, and returns their end. */
    private static int joinColumn(
            int j, Support column, double[] own, int[] smaller, double[] values, int from, int to, Rule rule) {
        for (int k = 0; k < column.size; k++) {
            own[column.indices[k]] = column.values[k];
        }
        int end = from;
        for (int at = from; at < to; at++) {
            int i = smaller[at];
            smaller[end] = i;
            values[end] = rule.join(i, j, own[i], values[at]);
            end += Double.isNaN(values[end]) ? 0 : 1;
            own[i] = 0;
        }
        for (int k = 0; k < column.size; k++) {
            int i = column.indices[k];
            if (i < j && own[i] != 0) {
                smaller[end] = i;
                values[end] = rule.join(i, j, own[i], 0);
                end += Double.isNaN(values[end]) ? 0 : 1;
            }
            own[i] = 0;
        }
        return end;
    }

    /** Transposing the upper triangle sorts the lower one, and transposing that back sorts the upper. */
    private static SparseMatrix mirrored(
            int[] starts, int[] ends, int[] smaller, double[] upper, double @Nullable [] diagonal, int[] columnStarts) {
        int size = starts.length - 1;
        int[] rows = new int[columnStarts[size]];
        double[] values = new double[rows.length];
        int[] next = new int[size];
        for (int j = 0; j < size; j++) {
            next[j] = columnStarts[j] + ends[j] - starts[j];
            if (diagonal != null) {
                rows[next[j]] = j;
                values[next[j]++] = diagonal[j];
            }
            transpose(j, smaller, upper, starts[j], ends[j], next, rows, values);
        }
        System.arraycopy(columnStarts, 0, next, 0, size);
        for (int j = 0; j < size; j++) {
            transpose(j, rows, values, next[j] + (diagonal == null ? 0 : 1), columnStarts[j + 1], next, rows, values);
        }
        return SparseMatrix.ofColumns(columnStarts, rows, values);
    }

    private static void accumulate(int[] counts) {
        for (int j = 1; j < counts.length; j++) {
            counts[j] = Math.addExact(counts[j], counts[j - 1]);
        }
    }

    /** The loops over one column are methods, so that each is compiled once. */
    private static void count(int j, Support column, int[] starts) {
        for (int k = 0; k < column.size; k++) {
            starts[Math.max(j, column.indices[k]) + 1]++;
        }
    }

    private static void file(int j, Support column, int[] ends, int[] smaller, double[] values) {
        for (int k = 0; k < column.size; k++) {
            int i = column.indices[k];
            if (i > j && column.values[k] != 0) {
                smaller[ends[i]] = j;
                values[ends[i]++] = column.values[k];
            }
        }
    }

    private static void tally(int[] indices, int from, int to, int[] counts) {
        for (int at = from; at < to; at++) {
            counts[indices[at] + 1]++;
        }
    }

    private static void transpose(
            int j, int[] indices, double[] entries, int from, int to, int[] next, int[] rows, double[] values) {
        for (int at = from; at < to; at++) {
            rows[next[indices[at]]] = j;
            values[next[indices[at]]++] = entries[at];
        }
    }
}
