package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Support;

/** The pairs of B's support and of those about to enter it, each once, with the smaller variable first. */
final class PairList {
    /** Entry 2e + side is one variable of pair e. */
    final int[] variables;
    /** The coefficient of the other variable in that one's regression. */
    final double[] values;

    int count;

    private PairList(int capacity) {
        variables = new int[2 * capacity];
        values = new double[2 * capacity];
    }

    /** Takes a B whose support is symmetric, and entering pairs that either or both of their variables may have found. */
    static PairList of(Support[] b, Support[] entering) {
        int size = b.length;
        int[] starts = new int[size + 1];
        for (int j = 0; j < size; j++) {
            countUnderLarger(j, b[j], starts);
            countUnderLarger(j, entering[j], starts);
        }
        for (int j = 0; j < size; j++) {
            starts[j + 1] += starts[j];
        }
        int[] smaller = new int[starts[size]];
        double[] filed = new double[starts[size]];
        int[] next = starts.clone();
        for (int j = 0; j < size; j++) {
            fileUnderLarger(j, b[j], next, smaller, filed);
            fileUnderLarger(j, entering[j], next, smaller, filed);
        }
        PairList list = new PairList(Support.total(b) / 2 + Support.total(entering));
        int[] pairOf = new int[size];
        Arrays.fill(pairOf, -1);
        for (int j = 0; j < size; j++) {
            int first = list.count;
            for (int at = starts[j]; at < starts[j + 1]; at++) {
                pairOf[smaller[at]] = list.add(smaller[at], j, filed[at]);
            }
            for (int k = 0; k < b[j].size; k++) {
                if (b[j].indices[k] < j) {
                    list.values[2 * pairOf[b[j].indices[k]] + 1] = b[j].values[k];
                }
            }
            for (int k = 0; k < entering[j].size; k++) {
                int i = entering[j].indices[k];
                if (i < j && pairOf[i] < first) {
                    list.add(i, j, 0);
                }
            }
        }
        return list;
    }

    private int add(int i, int j, double value) {
        variables[2 * count] = i;
        variables[2 * count + 1] = j;
        values[2 * count] = value;
        return count++;
    }

    private static void countUnderLarger(int j, Support column, int[] starts) {
        for (int k = 0; k < column.size; k++) {
            starts[column.indices[k] + 1] += column.indices[k] > j ? 1 : 0;
        }
    }

    private static void fileUnderLarger(int j, Support column, int[] next, int[] smaller, double[] filed) {
        for (int k = 0; k < column.size; k++) {
            int i = column.indices[k];
            if (i > j) {
                smaller[next[i]] = j;
                filed[next[i]++] = column.values[k];
            }
        }
    }
}
