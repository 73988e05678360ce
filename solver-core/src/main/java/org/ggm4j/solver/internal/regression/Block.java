package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.solver.internal.correlation.Correlations;

/** S among one variable's partners in a working set, and that variable's gradient on them. It changes in place as they come and go. */
final class Block {
    private static final int STEP = 4;

    /** What the rows are multiplied by: 1 over the number of the variable's {@link Copies}. */
    final double weight;

    int size;
    /** The ends of pairs, by place; -1 for one that has left. */
    int[] ends = {};

    int[] partners = {};

    /** S_j - S b_j, from {@link #offset} on in an array that all blocks share, so that a pair finds its gradients in one step. */
    double[] gradient = {};

    int offset;

    /** S_j, whose entries past the size mean nothing. */
    double[] target = {};

    private double[] rows = {};
    private int stride;

    /** The partners from here on have no row yet. */
    private int filled;

    Block(double weight) {
        this.weight = weight;
    }

    /** Returns a size rounded up to what {@link #addRow} takes at a time. */
    static int padded(int size) {
        return (size + STEP - 1) & -STEP;
    }

    /** Returns the place of a new partner, which holds until {@link #compact}. */
    int append(int partner) {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size + STEP);
            partners = Arrays.copyOf(partners, ends.length);
        }
        partners[size] = partner;
        return size++;
    }

    /** Closes the gaps that were left, and returns the first place of the new partners. */
    int compact() {
        int known = filled;

        for (int place = known - 1; place >= 0; place--) {
            known -= ends[place] < 0 ? 1 : 0;
            if (ends[place] < 0 && place < known) {
                ends[place] = ends[known];
                partners[place] = partners[known];
                if (rows.length > 0) {
                    move(known, place);
                }
            }
        }
        System.arraycopy(ends, filled, ends, known, size - filled);
        System.arraycopy(partners, filled, partners, known, size - filled);
        size -= filled - known;
        filled = size;
        return known;
    }

    private void move(int last, int place) {
        gradient[offset + place] = gradient[offset + last];
        target[place] = target[last];
        System.arraycopy(rows, last * stride, rows, place * stride, last + 1);
        for (int row = 0; row < last; row++) {
            rows[row * stride + place] = rows[row * stride + last];
        }
    }

    /** Gathers the rows from {@code first} on, for the column of this variable. Their coefficients must be zero. */
    void fill(int variable, int first, Correlations s, double[] values) {
        if (size > stride || 2 * size + 2 * STEP < stride) {
            resize(first, padded(size + size / 8));
        }

        for (int place = first; place < size; place++) {
            s.gather(partners[place], partners, place + 1, rows, place * stride);
            for (int other = 0; weight < 1 && other <= place; other++) {
                rows[place * stride + other] *= weight;
            }
            target[place] = s.get(variable, partners[place]);
            gradient[offset + place] = target[place] - mirror(place, values);
        }
    }

    /** Copies a row to its column, and returns its product with the coefficients. */
    private double mirror(int place, double[] values) {
        double sum = 0;
        for (int other = 0; other < place; other++) {
            double entry = rows[place * stride + other];
            rows[other * stride + place] = entry;
            sum += entry * values[ends[other]];
        }
        return sum;
    }

    private void resize(int kept, int wanted) {
        double[] old = rows;
        rows = new double[wanted * wanted];
        for (int row = 0; row < kept; row++) {
            System.arraycopy(old, row * stride, rows, row * wanted, kept);
        }
        target = Arrays.copyOf(target, wanted);
        stride = wanted;
    }

    /** Takes the first entries of the gradient along to a new place. */
    void relocate(double[] shared, int start, int count) {
        System.arraycopy(gradient, offset, shared, start, count);
        gradient = shared;
        offset = start;
    }

    /** Gives up the rows, and keeps the gradient on all variables instead. */
    void widen(double[] wholeRow) {
        rows = new double[0];
        target = wholeRow;
    }

    /** Adds a multiple of a row to the gradient. */
    void addRow(int place, double factor) {
        double[] sum = gradient;
        double[] all = rows;
        for (int at = offset, end = offset + size, from = place * stride; at < end; at += STEP, from += STEP) {
            sum[at] += factor * all[from];
            sum[at + 1] += factor * all[from + 1];
            sum[at + 2] += factor * all[from + 2];
            sum[at + 3] += factor * all[from + 3];
        }
    }

    double at(int row, int column) {
        return rows[row * stride + column];
    }

    void copyRow(int row, double[] out) {
        System.arraycopy(rows, row * stride, out, 0, size);
    }
}
