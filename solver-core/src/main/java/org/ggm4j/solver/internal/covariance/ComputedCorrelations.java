package org.ggm4j.solver.internal.covariance;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** S as inner products of centred columns of unit length, for when p x p is too much to store. */
public final class ComputedCorrelations extends Correlations {

    /** Beyond this share of the rows, a dense product is the faster. */
    private static final double FULLEST = 0.25;

    private final double[][] x;

    /** It is empty if no column is sparse. */
    private final @Nullable Support[] departures;

    public ComputedCorrelations(double[][] x) {
        this(x, new Support[0]);
    }

    private ComputedCorrelations(double[][] x, @Nullable Support[] departures) {
        this.x = x;
        this.departures = departures;
    }

    /**
     * Also finds the sparse columns, in which one value fills most rows, as zero does in counts. In a product with a centred column, only
     * their departures from that value count.
     */
    public static ComputedCorrelations withSparseColumns(double[][] x, Work work) {
        @Nullable Support[] found = new Support[x.length];
        work.forEachOf(x.length, 256, (j, worker) -> found[j] = departures(x[j]));
        if (Arrays.stream(found).allMatch(Objects::isNull)) {
            return new ComputedCorrelations(x);
        }
        AtomicBoolean centred = new AtomicBoolean(true);
        work.forEachOf(x.length, 256, (j, worker) -> {
            if (!isCentred(x[j])) {
                centred.set(false);
            }
        });
        return centred.get() ? new ComputedCorrelations(x, found) : new ComputedCorrelations(x);
    }

    private static boolean isCentred(double[] column) {
        double sum = 0;
        for (double value : column) {
            sum += value;
        }
        return Math.abs(sum) < 1e-12;
    }

    private static @Nullable Support departures(double[] column) {
        double usual = Double.NaN;
        int lead = 0;
        // Boyer and Moore's vote, in which a value that fills most rows leads by their excess.
        for (double value : column) {
            usual = lead == 0 ? value : usual;
            lead += value == usual ? 1 : -1;
        }
        if (lead < (1 - 2 * FULLEST) * column.length) {
            return null;
        }
        Support departures = new Support();
        for (int i = 0; i < column.length && departures.size <= FULLEST * column.length; i++) {
            if (column[i] != usual) {
                departures.add(i, column[i] - usual);
            }
        }
        return departures.size > FULLEST * column.length ? null : departures.copy();
    }

    /** Returns a column's departures by row, or null if it is dense. They must not be modified. */
    public @Nullable Support departures(int j) {
        return departures.length == 0 ? null : departures[j];
    }

    /** Sets out[offset + k] to the product of a combination of the columns with column chosen[k], for k below {@code count}. */
    public void products(double[] combination, int[] chosen, int count, double[] out, int offset) {
        Loops loops = Simd.Loop.DOTS.get();
        int from = 0;
        for (int k = 0; departures.length > 0 && k < count; k++) {
            Support sparse = departures[chosen[k]];
            if (sparse != null) {
                loops.dots(combination, x, chosen, from, k, out, offset);
                out[offset + k] = sparse.dot(combination);
                from = k + 1;
            }
        }
        loops.dots(combination, x, chosen, from, count, out, offset);
    }

    /** Sets out[k] to the product of column j with combinations[chosen[k]], for k below {@code count}. */
    public void products(int j, double[][] combinations, int[] chosen, int count, double[] out) {
        Support sparse = departures(j);
        if (sparse == null) {
            Simd.Loop.DOTS.get().dots(x[j], combinations, chosen, 0, count, out, 0);
        }
        for (int k = 0; sparse != null && k < count; k++) {
            out[k] = sparse.dot(combinations[chosen[k]]);
        }
    }

    /** Returns the storage itself, which must not be modified. */
    public double[][] columns() {
        return x;
    }

    @Override
    public int size() {
        return x.length;
    }

    @Override
    public double get(int i, int j) {
        if (i == j) {
            return 1;
        }
        Support first = departures(i);
        Support second = departures(j);
        return second != null && (first == null || second.size <= first.size)
                ? second.dot(x[i])
                : first != null ? first.dot(x[j]) : Kernels.dot(x[i], x[j], x[i].length);
    }

    @Override
    public void gather(int variable, int[] others, int count, double[] out, int offset) {
        boolean dense = departures(variable) == null;
        if (dense) {
            products(x[variable], others, count, out, offset);
        }
        for (int k = 0; k < count; k++) {
            out[offset + k] = dense && others[k] != variable ? out[offset + k] : get(variable, others[k]);
        }
    }

    /** Forms the residual, which spares a product for every pair. */
    @Override
    public void gradients(int j, Support column, int[] variables, int count, double[] out) {
        double[] residual = new double[x[j].length];
        formResidual(x, j, column, residual);
        products(residual, variables, count, out, 0);
    }

    /** Forms Xb, which spares a product for every pair. A constant variable's column is all zeros, though its variance counts as 1. */
    @Override
    public double quadratic(Support b) {
        double[] combination = new double[x[0].length];
        Kernels.combine(x, b.indices, b.values, b.size, combination, 0, combination.length);
        double sum = Kernels.dot(combination, combination, combination.length);
        for (int k = 0; k < b.size; k++) {
            sum += isZero(x[b.indices[k]]) ? b.values[k] * b.values[k] : 0;
        }
        return sum;
    }

    private static boolean isZero(double[] column) {
        int zeros = 0;
        while (zeros < column.length && column[zeros] == 0) {
            zeros++;
        }
        return zeros == column.length;
    }

    @Override
    public boolean isSemidefinite() {
        return true;
    }

    @Override
    public double[][] among(int[] members, Work work) {
        double[][] columns = new double[members.length][];
        Arrays.setAll(columns, at -> x[members[at]]);
        return Standardised.correlationMatrix(columns, work);
    }

    @Override
    public double @Nullable [][] stored() {
        return null;
    }

    @Override
    public double[] projections(Work work) {
        return project(x, work);
    }

    @Override
    public Correlations ofResiduals(Support[] b, double[] deviations, Work work) {
        work.require(
                8.0 * x.length * x[0].length, "the residuals of " + x.length + " variables", "use fewer variables");
        double[][] residuals = new double[x.length][];
        work.forEach(x.length, (j, worker) -> residuals[j] = residual(x, j, b[j], deviations[j]));
        return new ComputedCorrelations(residuals);
    }
}
