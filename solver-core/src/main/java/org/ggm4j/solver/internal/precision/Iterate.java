package org.ggm4j.solver.internal.precision;

import org.ggm4j.solver.internal.kernel.Gathering;
import org.ggm4j.solver.internal.lasso.Support;

/**
 * The dense symmetric matrix W, by column. Sweeps are bound by the speed of memory, so W is held in single precision
 * until the solver needs more; what is proved about a result never assumes that W is accurate. Java cannot be generic over
 * the two primitive types, which is why there are two implementations of one shape.
 */
sealed interface Iterate permits SingleIterate, DoubleIterate {
    /** Returns entry i of column j. */
    double get(int i, int j);

    /** Copies a column in. */
    void put(int j, double[] column);

    /** Copies a column out, and frees it. */
    void take(int j, double[] out);

    void read(int j, int from, int count, double[] out, int offset);

    /** Fills {@code gram} with W among some variables, each entry from either of its two columns. See {@link Gathering}. */
    void gather(int[] indices, int count, double[][] gram);

    /** Sets gram[x][y] and gram[y][x], for y below {@code count}, from the column of variable {@code indices[x]}. */
    void gatherSymmetric(int[] indices, int x, int count, double[][] gram);

    /** Returns W_j'b. */
    double dot(int j, Support b);

    /** Sets out[k] to W_j'b for j = columns[k] and k below {@code count}. */
    void dots(int[] columns, int count, Support b, double[] out);

    /** Returns the Euclidean length of a column. */
    double length(int j);

    /** Lists at least the i with |W_ij - S_ij| > limit, and returns their number. */
    int findApart(int j, double limit, int[] out);

    /** Copies rows [from, to) of the columns [start, end) to their mirror image. */
    void mirror(int start, int end, int from, int to);

    Draft draft();

    /** A spare column, for one thread. */
    interface Draft {
        double get(int i);

        void set(int i, double value);

        void setAll(double[] values);

        /** Makes entry i agree with column j of S, so that {@link #findApart} passes over it. */
        void conceal(int j, int i);

        /** Becomes Wb. */
        void combine(Support b);

        /** Returns the inner product with column j of W. */
        double dot(int j);

        /** Lists at least the entries that are further than the limit from column j of S, and returns their number. */
        int findApart(int j, double limit, int[] out);

        /** Moves entries [from, to) to W_j + factor (draft - W_j), and returns the largest |draft - W_j| before. */
        double extrapolate(int j, double factor, int from, int to);

        /** Trades places with column j, and mirrors it into the columns [start, end). */
        void commit(int j, int start, int end);
    }
}
