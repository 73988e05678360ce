package org.ggm4j.solver.internal.lasso;

import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.SmallCholesky;
import org.ggm4j.solver.internal.runtime.Memory;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * Minimises b'Gb/2 - c'b + Σ penalty_k |b_k| on a working set whose Gram matrix G fits in cache. Coordinate descent finds
 * the support; where G is too ill-conditioned for it to finish, Newton steps on that support do.
 */
public final class SmallLasso {
    /** Rounding leaves about this much, so no loop aims lower. */
    public static final double FINEST = 2e-15;

    private static final int MOST_CYCLES = 200;
    private static final double RIDGE = 1e-12; // Just above the rounding of a unit diagonal.

    private final SmallCholesky cholesky = new SmallCholesky();
    private final Work work;
    private double[][] gram = new double[0][];
    private double[] values = new double[0];
    private double[] linear = new double[0];
    private double[] penalties = new double[0];
    private double[] halfReciprocals = new double[0];
    /** c - Gb. */
    private double[] gradient = new double[0];

    private double[] step = new double[0];
    private double[] residual = new double[0];
    private int[] active = new int[0];
    private int size;
    private int passes;

    private double fitted;

    public SmallLasso(Work work) {
        this.work = work;
    }

    /** Starts a problem. The caller then fills the returned G, {@link #linear()} and {@link #penalties()}. */
    public double[][] prepare(int size) {
        this.size = size;
        if (size + 3 > gram.length) {
            int capacity = Kernels.padded(Math.max(size + 8, gram.length * 3 / 2));
            work.require(
                    2 * Memory.ofSquare(capacity), "a regression on " + size + " variables", "use a larger lambda");
            gram = new double[capacity][capacity];
            values = new double[capacity];
            linear = new double[capacity];
            penalties = new double[capacity];
            halfReciprocals = new double[capacity];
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

    /**
     * Improves the working set's values in place and returns their violation, which exceeds the tolerance only if progress
     * has ceased.
     *
     * @param memory where a caller that will come back with a similar G keeps the last factorisation
     */
    public double solve(Support workingSet, double tolerance, @Nullable FactorMemory memory) {
        double[] b = values;
        System.arraycopy(workingSet.values, 0, b, 0, size);
        // Padding that can never enter lets the kernels run over whole registers.
        for (int k = size; k < Math.max(size + 3, Kernels.padded(size)); k++) {
            b[k] = 0;
            penalties[k] = Double.MAX_VALUE;
        }
        refreshGradient(b);
        double violation = violation(b);
        if (memory != null && violation > tolerance && memory.matches(workingSet)) {
            violation = reuseFactor(b, memory.factor, tolerance, violation);
        }
        for (int k = 0; k < size; k++) {
            halfReciprocals[k] = 0.5 / gram[k][k];
        }
        passes = 0;
        double best = Double.POSITIVE_INFINITY;
        for (int cycle = 0, stalls = 0; violation > tolerance && cycle < MOST_CYCLES && stalls < 8; cycle++) {
            violation = descend(b, tolerance, violation);
            if (violation > tolerance) {
                work.checkpoint();
                if (memory != null && size <= FactorMemory.LARGEST) {
                    newton(b, memory.factor);
                    System.arraycopy(b, 0, workingSet.values, 0, size);
                    memory.record(workingSet);
                } else {
                    newton(b, cholesky);
                }
                refreshGradient(b);
                violation = violation(b);
                stalls = violation < best || violation > 1e-11 ? 0 : stalls + 1;
                best = Math.min(best, violation);
            }
        }
        System.arraycopy(b, 0, workingSet.values, 0, size);
        fitted = Kernels.dot(b, linear, Kernels.padded(size)) - Kernels.dot(b, gradient, Kernels.padded(size));
        return violation;
    }

    /** Takes Newton steps with the factor of an earlier G for as long as they keep the signs and pay off. */
    private double reuseFactor(double[] b, SmallCholesky factor, double tolerance, double start) {
        double violation = start;
        for (double before = Double.POSITIVE_INFINITY; violation > tolerance && violation < before / 4; ) {
            int count = listActive(b);
            factor.solve(residual);
            for (int at = 0; at < count; at++) {
                if (!(b[active[at]] * (b[active[at]] + residual[at]) > 0)) {
                    return violation;
                }
            }
            for (int at = 0; at < count; at++) {
                b[active[at]] += residual[at];
            }
            refreshGradient(b);
            before = violation;
            violation = violation(b);
        }
        return violation;
    }

    /** Runs passes for as long as their rate promises to finish sooner than a factorisation would. */
    private double descend(double[] b, double tolerance, double start) {
        int budget = 2 + size / 2;
        for (int pass = 1; pass < budget; pass++) {
            if (pass(b) <= 6 * tolerance || pass % 4 == 0) {
                double violation = violation(b);
                if (violation <= tolerance
                        || (pass % 4 == 0
                                && pass * Math.log(start / tolerance)
                                        > (pass + budget) * Math.log(start / violation))) {
                    return violation;
                }
            }
        }
        return violation(b);
    }

    /**
     * Visits every coordinate and returns a bound on the longest step. Four go at a time, with their effects on each other applied
     * as scalars, so that the gradient is loaded and stored once for all four.
     */
    private double pass(double[] b) {
        int length = Kernels.padded(size);
        int stride = Strides.of(passes++, size);
        double longest = 0;
        int p = size - 1;
        for (int left = size; left >= 4; left -= 4) {
            int q = Strides.next(p, stride, size);
            int r = Strides.next(q, stride, size);
            int s = Strides.next(r, stride, size);
            double dp = move(b, p, 0);
            double dq = move(b, q, dp * gram[p][q]);
            double dr = move(b, r, dp * gram[p][r] + dq * gram[q][r]);
            double ds = move(b, s, dp * gram[p][s] + dq * gram[q][s] + dr * gram[r][s]);
            Kernels.addFour(true, dp, gram[p], dq, gram[q], dr, gram[r], ds, gram[s], gradient, 0, length);
            longest = Math.max(longest, (Math.abs(dp) + Math.abs(dq)) + (Math.abs(dr) + Math.abs(ds)));
            p = Strides.next(s, stride, size);
        }
        for (int left = size % 4; left > 0; left--) {
            double dp = move(b, p, 0);
            Kernels.addScaled(dp, gram[p], 0, gradient, length);
            longest = Math.max(longest, Math.abs(dp));
            p = Strides.next(p, stride, size);
        }
        return longest;
    }

    /** Minimises over b_k, given a change that its gradient has yet to receive, and returns the old value less the new. */
    private double move(double[] b, int k, double pending) {
        double old = b[k];
        b[k] = Penalty.twiceShrunk(gradient[k] + old * gram[k][k], penalties[k], pending) * halfReciprocals[k];
        return old - b[k];
    }

    /** Lists the support, with what each of its gradients lacks of optimality, and returns its size. */
    private int listActive(double[] b) {
        int count = 0;
        for (int k = 0; k < size; k++) {
            if (b[k] != 0) {
                residual[count] = gradient[k] - Math.copySign(penalties[k], b[k]);
                active[count++] = k;
            }
        }
        return count;
    }

    /**
     * Moves to the minimum on the support with its signs, dropping each coefficient that reaches zero on the way. In a
     * singular direction the ridge gives a huge step, which the first sign change cuts short.
     */
    private void newton(double[] b, SmallCholesky factor) {
        int count = listActive(b);
        factorActive(count, factor);

        while (count > 0) {
            System.arraycopy(residual, 0, step, 0, count);
            factor.solve(step);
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
            factor.remove(blocking);
            count--;
            System.arraycopy(active, blocking + 1, active, blocking, count - blocking);
            System.arraycopy(residual, blocking + 1, residual, blocking, count - blocking);
        }
    }

    private void factorActive(int count, SmallCholesky factor) {
        double[][] lower = factor.prepare(count);
        for (int j = 0; j < count; j++) {
            double[] source = gram[active[j]];
            double[] target = lower[j];
            for (int i = j; i < count; i++) {
                target[i] = source[active[i]];
            }
        }
        factor.factor(RIDGE);
    }

    private void refreshGradient(double[] b) {
        int length = Kernels.padded(size);
        System.arraycopy(linear, 0, gradient, 0, length);
        for (int k = 0; k < size; k += 4) {
            // The entries past the end weigh nothing.
            Kernels.addFour(
                    true,
                    -b[k],
                    gram[k],
                    -b[k + 1],
                    gram[k + 1],
                    -b[k + 2],
                    gram[k + 2],
                    -b[k + 3],
                    gram[k + 3],
                    gradient,
                    0,
                    length);
        }
    }

    private double violation(double[] b) {
        return Kernels.violation(b, gradient, penalties, size);
    }
}
