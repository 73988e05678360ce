package org.ggm4j.solver.internal.glasso.dense;

import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * The dense symmetric matrix W, by column, beside S in the same precision. Sweeps are bound by the speed of memory, so W
 * is held in single precision until the solver needs more; what is proved about a result never assumes that W is accurate.
 *
 * @param <C> the type of a column
 */
public final class DenseInverse<C> {
    private final Arithmetic<C> arithmetic;
    private final int size;
    private final double[][] exact;
    private final C[] s;
    private final C[] w;
    private final C zeros;

    private DenseInverse(Arithmetic<C> arithmetic, double[][] exact) {
        this.arithmetic = arithmetic;
        this.exact = exact;
        size = exact.length;
        s = arithmetic.matrix(size);
        w = arithmetic.matrix(size);
        zeros = arithmetic.column(size);
    }

    /** Fills in columns, from any threads. */
    @FunctionalInterface
    interface Source {
        void fill(int j, double[] column);
    }

    static DenseInverse<?> of(double[][] s, boolean single, Work work, Source source) {
        DenseInverse<?> w = single
                ? new DenseInverse<>(new Arithmetic.OfFloat(), s)
                : new DenseInverse<>(new Arithmetic.OfDouble(), s);
        Blocks blocks = new Blocks(s.length, 64);
        work.forEach(blocks.count(), (block, worker) -> {
            double[] column = new double[s.length];
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                source.fill(j, column);
                w.put(j, column);
            }
        });
        return w;
    }

    /** Moves W to a new iterate in double precision, a column at a time so that both are never whole at once. */
    DenseInverse<?> promoted(Work work) {
        return of(exact, false, work, this::take);
    }

    /** Returns the largest amount by which a diagonal entry exceeds 1. */
    double load() {
        double load = 0;
        for (int j = 0; j < size; j++) {
            load = Math.max(load, get(j, j) - 1);
        }
        return load;
    }

    boolean isSingle() {
        return arithmetic instanceof Arithmetic.OfFloat;
    }

    /** Returns the storage itself, if it is in double precision. */
    double @Nullable [][] doubles() {
        return w instanceof double[][] columns ? columns : null;
    }

    /** Returns entry i of column j. */
    double get(int i, int j) {
        return arithmetic.get(w[j], i);
    }

    private void put(int j, double[] column) {
        w[j] = arithmetic.column(size);
        arithmetic.write(column, w[j]);
        s[j] = arithmetic.view(exact[j]);
    }

    /** Copies a column out, and frees it. */
    void take(int j, double[] out) {
        read(j, 0, size, out, 0);
        w[j] = arithmetic.column(0);
        s[j] = w[j];
    }

    void read(int j, int from, int count, double[] out, int offset) {
        arithmetic.read(w[j], from, count, out, offset);
    }

    /** Fills {@code gram} with W among some variables, each entry from either of its two columns. */
    void gather(int[] indices, int count, double[][] gram) {
        arithmetic.gather(w, indices, count, gram);
    }

    /** Sets gram[x][y] and gram[y][x], for y below {@code count}, from the column of variable {@code indices[x]}. */
    void gatherSymmetric(int[] indices, int x, int count, double[][] gram) {
        C column = w[indices[x]];
        double[] row = gram[x];
        for (int y = 0; y < count; y++) {
            double entry = arithmetic.get(column, indices[y]);
            row[y] = entry;
            gram[y][x] = entry;
        }
    }

    /** Returns W_j'b. */
    double dot(int j, Support b) {
        C column = w[j];
        double sum = 0;
        for (int k = 0; k < b.size; k++) {
            sum += b.values[k] * arithmetic.get(column, b.indices[k]);
        }
        return sum;
    }

    /** Sets entry i of column j to its mirror image. */
    void adopt(int i, int j) {
        arithmetic.set(w[j], i, get(j, i));
    }

    /** Returns the Euclidean length of a column. */
    double length(int j) {
        return Math.sqrt(arithmetic.dot(w[j], w[j]));
    }

    /** Copies rows [from, to) of the columns [start, end) to their mirror image. Four go at a time, since each row costs a miss of the cache. */
    void mirror(int start, int end, int from, int to) {
        int j = start;
        for (; j + 4 <= end; j += 4) {
            mirrorFour(j, from, to);
        }
        for (; j < end; j++) {
            mirror(j, from, to);
        }
    }

    private void mirrorFour(int j, int from, int to) {
        C p = w[j];
        C q = w[j + 1];
        C r = w[j + 2];
        C s = w[j + 3];
        for (int i = from; i < to; i++) {
            C row = w[i];
            arithmetic.set(row, j, arithmetic.get(p, i));
            arithmetic.set(row, j + 1, arithmetic.get(q, i));
            arithmetic.set(row, j + 2, arithmetic.get(r, i));
            arithmetic.set(row, j + 3, arithmetic.get(s, i));
        }
    }

    private void mirror(int j, int from, int to) {
        C column = w[j];
        for (int i = from; i < to; i++) {
            arithmetic.set(w[i], j, arithmetic.get(column, i));
        }
    }

    Draft draft() {
        return new Draft();
    }

    /** A spare column, for one thread. */
    final class Draft {
        private C column = arithmetic.column(size);
        private final C marks = arithmetic.column(size);

        /** By row, the longest step that was called for. */
        private C longest = arithmetic.column(size);

        double get(int i) {
            return arithmetic.get(column, i);
        }

        void set(int i, double value) {
            arithmetic.set(column, i, value);
        }

        void setAll(double[] values) {
            arithmetic.write(values, column);
        }

        /** Becomes Wb. */
        void combine(Support b) {
            arithmetic.combine(w, b, zeros, column);
        }

        /** Returns the inner product with column j of W. */
        double dot(int j) {
            return arithmetic.dot(w[j], column);
        }

        /** Lists at least the entries that are further than the limit from column j of S, and returns their number. */
        int findApart(int j, double limit, int[] out) {
            return arithmetic.findApart(s[j], column, limit, size, marks, out);
        }

        /** The same for column j of W itself. */
        int findApartInW(int j, double limit, int[] out) {
            return arithmetic.findApart(s[j], w[j], limit, size, marks, out);
        }

        /** Moves entries [from, to) to W_j + factor (draft - W_j). */
        void extrapolate(int j, double factor, int from, int to) {
            arithmetic.extrapolate(w[j], factor, column, longest, from, to);
        }

        /** Returns the largest |draft - W_j| that was extrapolated since the last call. */
        double longestStep() {
            double step = 0;
            for (int i = 0; i < size; i++) {
                step = Math.max(step, arithmetic.get(longest, i));
            }
            longest = arithmetic.column(size);
            return step;
        }

        /** Trades places with column j. */
        void commit(int j) {
            C old = w[j];
            w[j] = column;
            column = old;
        }
    }
}
