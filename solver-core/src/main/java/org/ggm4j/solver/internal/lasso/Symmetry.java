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
            for (int k = 0; k < b[j].size; k++) {
                starts[Math.max(j, b[j].indices[k]) + 1]++;
            }
        }
        accumulate(starts);
        int[] smaller = new int[starts[size]];
        double[] values = new double[starts[size]];
        int[] ends = starts.clone();
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < b[j].size; k++) {
                int i = b[j].indices[k];
                if (i > j && b[j].values[k] != 0) {
                    smaller[ends[i]] = j;
                    values[ends[i]++] = b[j].values[k];
                }
            }
        }
        int[] counts = new int[size + 1];
        double[] own = new double[size];
        for (int j = 0; j < size; j++) {
            ends[j] = joinColumn(j, b[j], own, smaller, values, starts[j], ends[j], rule);
            for (int at = starts[j]; at < ends[j]; at++) {
                counts[smaller[at] + 1]++;
            }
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
            for (int at = starts[j]; at < ends[j]; at++) {
                rows[next[smaller[at]]] = j;
                values[next[smaller[at]]++] = upper[at];
            }
        }
        System.arraycopy(columnStarts, 0, next, 0, size);
        for (int j = 0; j < size; j++) {
            for (int at = next[j] + (diagonal == null ? 0 : 1); at < columnStarts[j + 1]; at++) {
                rows[next[rows[at]]] = j;
                values[next[rows[at]]++] = values[at];
            }
        }
        return SparseMatrix.ofColumns(columnStarts, rows, values);
    }

    private static void accumulate(int[] counts) {
        for (int j = 1; j < counts.length; j++) {
            counts[j] = Math.addExact(counts[j], counts[j - 1]);
        }
    }
}
