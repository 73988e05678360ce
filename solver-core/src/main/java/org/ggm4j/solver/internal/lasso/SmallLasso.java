package org.ggm4j.solver.internal.lasso;

import org.ggm4j.solver.internal.dense.SmallCholesky;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;

/**
 * Minimises b'Gb/2 - c'b + Σ penalty_k |b_k| on a working set whose Gram matrix G fits in cache. Coordinate descent finds
 * the support; where G is too ill-conditioned for it to finish, Newton steps on that support do.
 */
public final class SmallLasso {
    /** Rounding leaves about this much, so no loop aims lower. */
    public static final double FINEST = 2e-15;

    private static final Kernels KERNELS = Kernels.BEST;
    private static final int MOST_CYCLES = 200;
    private static final double RIDGE = 1e-12;

    private final SmallCholesky cholesky = new SmallCholesky();
    private final Work work;
    private double[][] gram = new double[0][];
    private double[] linear = new double[0];
    private double[] penalties = new double[0];
    private double[] reciprocals = new double[0];
    /** c - Gb. */
    private double[] gradient = new double[0];

    private double[] step = new double[0];
    private double[] residual = new double[0];
    private int[] active = new int[0];
    private int size;
    private int passes;
    private double explained;
    private double fitted;

    public SmallLasso(Work work) {
        this.work = work;
    }

    /** Starts a problem. The caller then fills the returned G, {@link #linear()} and {@link #penalties()}. */
    public double[][] prepare(int size) {
        this.size = size;
        if (size > gram.length) {
            int capacity = KERNELS.padded(Math.max(size + 8, gram.length * 3 / 2));
            Memory.require(2 * Memory.ofSquare(capacity), "a regression on " + size + " variables", "use a larger lambda");
            gram = new double[capacity][capacity];
            linear = new double[capacity];
            penalties = new double[capacity];
            reciprocals = new double[capacity];
            gradient = new double[capacity];
            step = new double[capacity];
            residual = new double[capacity];
            active = new int[capacity];
        }
        return gram;
    }

    public double[] linear() {
        return linear;
    }

    public double[] penalties() {
        return penalties;
    }

    /** Returns b'Gb at the last solution. */
    public double fittedVariance() {
        return fitted;
    }

    /** Returns 1 - 2c'b + b'Gb at the last solution. */
    public double residualVariance() {
        return 1 - 2 * explained + fitted;
    }

    /** Improves b in place and returns its violation, which exceeds the tolerance only if progress has ceased. */
    public double solve(double[] b, double tolerance) {
        for (int k = 0; k < size; k++) {
            reciprocals[k] = 1 / gram[k][k];
        }
        passes = 0;
        refreshGradient(b);
        double violation = violation(b);
        double best = Double.POSITIVE_INFINITY;
        for (int cycle = 0, stalls = 0; violation > tolerance && cycle < MOST_CYCLES && stalls < 8; cycle++) {
            violation = descend(b, tolerance, violation);
            if (violation > tolerance) {
                work.checkpoint();
                newton(b);
                refreshGradient(b);
                violation = violation(b);
                stalls = violation < best || violation > 1e-11 ? 0 : stalls + 1;
                best = Math.min(best, violation);
            }
        }
        explained = KERNELS.dot(b, linear, size);
        fitted = explained - KERNELS.dot(b, gradient, size);
        return violation;
    }

    /** Runs passes for as long as their rate promises to finish sooner than a factorisation would. */
    private double descend(double[] b, double tolerance, double start) {
        int budget = 8 + size / 3;
        double violation = start;
        for (int pass = 1; pass <= budget && violation > tolerance; pass++) {
            pass(b);
            violation = violation(b);
            if (pass % 4 == 0 && violation > tolerance && pass * Math.log(start / tolerance) > (pass + budget) * Math.log(start / violation)) {
                break;
            }
        }
        return violation;
    }

    private void pass(double[] b) {
        int length = KERNELS.padded(size);
        int stride = Strides.of(passes++, size);
        int k = size - 1;
        for (int visited = 0; visited < size; visited++) {
            double old = b[k];
            double z = gradient[k] + old * gram[k][k];
            double shrunk = Math.abs(z) - penalties[k];
            double value = shrunk > 0 ? Math.copySign(shrunk, z) * reciprocals[k] : 0;
            if (value != old) {
                b[k] = value;
                KERNELS.addScaled(old - value, gram[k], 0, gradient, length);
            }
            k += k + stride < size ? stride : stride - size;
        }
    }

    /**
     * Moves to the minimum on the support with its signs, dropping each coefficient that reaches zero on the way. In a
     * singular direction the ridge gives a huge step, which the first sign change cuts short.
     */
    private void newton(double[] b) {
        int count = 0;
        for (int k = 0; k < size; k++) {
            if (b[k] != 0) {
                residual[count] = gradient[k] - Math.copySign(penalties[k], b[k]);
                active[count++] = k;
            }
        }
        factorActive(count);
        while (count > 0) {
            System.arraycopy(residual, 0, step, 0, count);
            cholesky.solve(step);
            double length = 1;
            int blocking = -1;
            for (int at = 0; at < count; at++) {
                double value = b[active[at]];
                if (penalties[active[at]] > 0 && value * (value + length * step[at]) < 0) {
                    length = -value / step[at];
                    blocking = at;
                }
            }
            for (int at = 0; at < count; at++) {
                b[active[at]] += length * step[at];
                residual[at] *= 1 - length;
            }
            if (blocking < 0) {
                return;
            }
            b[active[blocking]] = 0;
            cholesky.remove(blocking);
            count--;
            System.arraycopy(active, blocking + 1, active, blocking, count - blocking);
            System.arraycopy(residual, blocking + 1, residual, blocking, count - blocking);
        }
    }

    private void factorActive(int count) {
        double[][] lower = cholesky.prepare(count);
        for (int j = 0; j < count; j++) {
            double[] source = gram[active[j]];
            double[] target = lower[j];
            for (int i = j; i < count; i++) {
                target[i] = source[active[i]];
            }
        }
        cholesky.factor(RIDGE);
    }

    private void refreshGradient(double[] b) {
        int count = 0;
        for (int k = 0; k < size; k++) {
            active[count] = k;
            step[count] = b[k];
            count += b[k] != 0 ? 1 : 0;
        }
        KERNELS.combine(gram, active, step, count, gradient, 0, KERNELS.padded(size));
        for (int k = 0; k < size; k++) {
            gradient[k] = linear[k] - gradient[k];
        }
    }

    private double violation(double[] b) {
        double largest = 0;
        for (int k = 0; k < size; k++) {
            double violation = b[k] == 0 ? Math.abs(gradient[k]) - penalties[k] : Math.abs(gradient[k] - Math.copySign(penalties[k], b[k]));
            if (violation > largest) {
                largest = violation;
            }
        }
        return largest;
    }
}
