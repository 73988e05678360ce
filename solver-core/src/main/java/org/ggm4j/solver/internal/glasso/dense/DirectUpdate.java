package org.ggm4j.solver.internal.glasso.dense;

import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Strides;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;

/**
 * The {@link ColumnUpdate} of a small W with a unit diagonal. Coordinate descent runs on W's own columns, so nothing is gathered, and its
 * gradient S_j - Wb gives both the violators and the new column. It leaves the hard cases alone.
 */
final class DirectUpdate {
    /** A lasso that needs more passes is too ill-conditioned for them. */
    private static final int MOST_PASSES = 24;

    /** A pass whose four steps at a time add up to less than so many times the accuracy leaves about that accuracy. */
    private static final double LAST_STEPS = 4;

    private final Component component;
    private final double[][] w;
    private final Penalty.Columns penalties;
    private final double[] gradient;

    /** The size of gradient from which each variable joins the working set. */
    private final double[] gates;

    /** The working set and its penalties, filled up to a multiple of four with a variable that cannot move. */
    private final Support b;

    private final double[] limits;

    /** The columns that it has had to leave once. */
    private final boolean[] hard;

    DirectUpdate(Component component, double[][] w) {
        this.component = component;
        this.w = w;
        penalties = component.penalty.columns();
        gradient = new double[w.length];
        gates = new double[w.length];
        limits = new double[w.length + 4];
        b = new Support(new int[limits.length], new double[limits.length]);
        hard = new boolean[w.length];
    }

    /** Returns the largest change that column j called for, or NaN if it has changed nothing. */
    double update(int j, Sweep.Plan plan) {
        if (hard[j]) {
            return Double.NaN;
        }
        double excess = solve(j, plan);
        double fitted = 0;
        double along = 0;
        for (int k = 0; k < b.size; k++) {
            fitted += b.values[k] * (component.s[j][b.indices[k]] - gradient[b.indices[k]]);
            along += b.values[k] * w[j][b.indices[k]];
        }
        // The residual variance is what keeps W positive definite, so a loose solve must not be what shrinks it.
        hard[j] = !(excess >= 0 && 1 - fitted >= ColumnUpdate.LEAST_KEPT * component.variances[j]);
        if (hard[j]) {
            return Double.NaN;
        }
        component.b[j].set(b);
        component.variances[j] = 1 - fitted;
        return Math.max(excess, commit(j, ColumnUpdate.safe(plan.relaxation(), fitted - along, 1 - fitted)));
    }

    /** Returns the excess of the violators that may wait for the next sweep, or NaN if the passes run out. */
    private double solve(int j, Sweep.Plan plan) {
        double[] column = penalties.of(j);
        Support start = component.b[j];
        Kernels.subtract(component.s[j], w, start.indices, start.values, start.size, gradient);
        b.size = start.size;
        System.arraycopy(start.indices, 0, b.indices, 0, b.size);
        System.arraycopy(start.values, 0, b.values, 0, b.size);
        listLimits(j, column);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            if (b.size == 0 || pass(pass) <= LAST_STEPS * plan.accuracy()) {
                b.dropZeros();
                double excess = admit(j, column);
                if (excess <= plan.entryThreshold()) {
                    return excess;
                }
                listLimits(j, column);
            }
        }
        return Double.NaN;
    }

    private void listLimits(int j, double[] column) {
        for (int k = 0; k < b.size; k++) {
            limits[k] = column[b.indices[k]];
        }
        for (int k = b.size; k % 4 != 0; k++) {
            b.indices[k] = j;
            b.values[k] = 0;
            limits[k] = Double.MAX_VALUE;
        }
    }

    /** Adds the violators to the working set, and returns their largest excess. */
    private double admit(int j, double[] column) {
        System.arraycopy(column, 0, gates, 0, gates.length);
        gates[j] = Double.POSITIVE_INFINITY;
        for (int k = 0; k < b.size; k++) {
            gates[b.indices[k]] = Double.POSITIVE_INFINITY;
        }
        double excess = 0;
        for (int i = 0; i < gates.length; i++) {
            if (Math.abs(gradient[i]) > gates[i]) {
                excess = Math.max(excess, Math.abs(gradient[i]) - gates[i]);
                b.add(i, 0);
            }
        }
        return excess;
    }

    /** Visits the working set as {@link SmallLasso} does, and returns a bound on the longest step. */
    private double pass(int number) {
        Loops loops = Simd.Loop.SUBTRACT_FOUR.get();
        int count = (b.size + 3) & -4;
        int stride = Strides.of(number, count);
        double longest = 0;
        for (int left = count, p = count - 1; left > 0; left -= 4) {
            int q = Strides.next(p, stride, count);
            int r = Strides.next(q, stride, count);
            int s = Strides.next(r, stride, count);
            double[] first = w[b.indices[p]];
            double[] second = w[b.indices[q]];
            double[] third = w[b.indices[r]];
            double dp = move(p, 0);
            double dq = move(q, dp * first[b.indices[q]]);
            double dr = move(r, dp * first[b.indices[r]] + dq * second[b.indices[r]]);
            double ds = move(s, dp * first[b.indices[s]] + dq * second[b.indices[s]] + dr * third[b.indices[s]]);
            loops.subtractFour(gradient, dp, first, dq, second, dr, third, ds, w[b.indices[s]], gradient, w.length);
            longest = Math.max(longest, (Math.abs(dp) + Math.abs(dq)) + (Math.abs(dr) + Math.abs(ds)));
            p = Strides.next(s, stride, count);
        }
        return longest;
    }

    /** Minimises over one coefficient, given what its gradient has yet to lose, and returns its step. */
    private double move(int k, double pending) {
        double old = b.values[k];
        double value = 0.5 * Penalty.twiceShrunk(gradient[b.indices[k]] + old, limits[k], -pending);
        b.values[k] = value;
        return value - old;
    }

    /** Moves column j and row j towards Wb, and returns the longest step that was called for. */
    private double commit(int j, double factor) {
        double[] target = component.s[j];
        double[] column = w[j];
        // The diagonal stays, and the bits of a size order as the size does, with no branch.
        gradient[j] = target[j] - column[j];
        long longest = 0;
        for (int i = 0; i < column.length; i++) {
            double step = target[i] - gradient[i] - column[i];
            longest = Math.max(longest, Double.doubleToRawLongBits(Math.abs(step)));
            column[i] = (column[i] + factor * step + Kernels.FLUSH) - Kernels.FLUSH;
            w[i][j] = column[i];
        }
        return Double.longBitsToDouble(longest);
    }
}
