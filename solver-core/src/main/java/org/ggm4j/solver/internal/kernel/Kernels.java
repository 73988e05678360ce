package org.ggm4j.solver.internal.kernel;

/**
 * Loops over primitive arrays. Only the arguments named {@code out} or {@code y} are written. NaN exceeds every limit and is
 * the result of every maximum, so that it cannot pass for optimality.
 *
 * <p>There is one implementation, in plain Java, so the compiler can inline it from the first call. */
public interface Kernels extends SingleKernels {

    /** Adding and subtracting this zeroes entries before they decay into subnormals, on which processors stall. */
    double FLUSH = 1e-100;

    /** A sum is split into this many interleaved parts, which are then added in order, so that the additions need not wait for each other. */
    int PARTS = 8;

    /** The row length of the panels that {@link #multiplyPanel} takes. */
    int PANEL = 32;

    /** Returns the kernels. */
    static Kernels best() {
        return PlainKernels.INSTANCE;
    }

    /** Rounds a length up to a multiple of {@link #PARTS}, which leaves no slow remainder. */
    static int padded(int length) {
        return (length + PARTS - 1) & -PARTS;
    }

    /** Returns the sum of x[i] z[i] over i below {@code length}. */
    double dot(double[] x, double[] z, int length);

    /** Does y[i] += a x[offset + i] for i below {@code length}. */
    void addScaled(double a, double[] x, int offset, double[] y, int length);

    /** Sets out[i] to the sum of weights[k] rows[chosen[k]][i] over k below {@code count}, for i in [from, to). */
    void combine(double[][] rows, int[] chosen, double[] weights, int count, double[] out, int from, int to);

    /** Lists the i below {@code length} with |x[i]| > limit and returns their number. */
    int findAbove(double[] x, double limit, int length, int[] out);

    /** Lists the i below {@code length} with |x[i] - z[i]| > limit and returns their number. */
    int findApart(double[] x, double[] z, double limit, int length, int[] out);

    /** Adds a p + b q + c r + d s to y for i in [from, to) or, unless {@code keep} is set, replaces y with it. */
    void addFour(
            boolean keep,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            double[] y,
            int from,
            int to);

    /** Does y[i] = old[i] + factor (y[i] - old[i]) for i in [from, to) and returns the largest |y[i] - old[i]| before. */
    double extrapolate(double[] old, double factor, double[] y, int from, int to);

    /**
     * Returns the largest violation of the lasso's optimality conditions, and at least 0, over a multiple of
     * {@link #PARTS} coefficients.
     */
    double violation(double[] coefficients, double[] gradients, double[] penalties, int length);

    /** For each k in [from, to), subtracts columns[k][j] times column k from column j, over the rows [top, bottom). */
    void eliminate(double[][] columns, int j, int from, int to, int top, int bottom);

    /** Does {@link #eliminate} for four columns from {@code first}, over a multiple of twice {@link #PARTS} rows. */
    void eliminateFour(double[][] columns, int first, int from, int to, int top, int bottom);

    /** Sets out = A panel, for A in compressed sparse row form and row-major panels. */
    void multiplyPanel(int[] starts, int[] indices, double[] values, double[] panel, double[] out);

    /** Returns the first i in [from, to) with |x[i]| > limit, or {@code to}. */
    static int nextAbove(float[] x, int from, int to, float limit) {
        for (int i = from; i < to; i++) {
            if (Math.abs(x[i]) > limit) {
                return i;
            }
        }
        return to;
    }
}
