package org.ggm4j.solver.internal.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Remedy;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Gathering;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.SingleKernels;
import org.ggm4j.solver.internal.runtime.Memory;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** The correlation matrix S, with its unit diagonal. Solvers do not know whether it is stored. */
public abstract sealed class Correlations
        permits StoredCorrelations, SingleCorrelations, ScaledCorrelations, ComputedCorrelations {

    public abstract int size();

    public abstract double get(int i, int j);

    /** Sets out[offset + k] to S[variable][others[k]] for k below {@code count}. */
    public abstract void gather(int variable, int[] others, int count, double[] out, int offset);

    /** The same in single precision, with scratch space for as many entries. */
    public void gather(int variable, int[] others, int count, float[] out, double[] scratch) {
        gather(variable, others, count, scratch, 0);
        SingleKernels.narrow(scratch, out, count);
    }

    /** Returns whether S is known to be positive semidefinite, as a matrix of products is. */
    public boolean isSemidefinite() {
        return false;
    }

    /** Throws unless something holds that only an indefinite S can break. */
    public static void requireDefinite(boolean holds) {
        if (!holds) {
            throw new InvalidInputException(
                    "the covariance matrix is indefinite (not positive semidefinite)", List.of(Remedy.REPAIR));
        }
    }

    /** Returns S among the ascending members. It may be the storage itself, and must not be modified. */
    public double[][] among(int[] members, Work work) {
        double[][] block = new double[members.length][];
        work.forEachOf(members.length, 64, (j, worker) -> {
            block[j] = new double[members.length];
            gather(members[j], members, members.length, block[j], 0);
        });
        return block;
    }

    /** Returns, in a new array, each variable's covariance with one fixed direction that was drawn at random. */
    public abstract double[] projections(Work work);

    /** Returns the correlations of the residuals x_j - X b_j, which have these deviations. They are stored only if S is. */
    public abstract Correlations ofResiduals(Support[] b, double[] deviations, Work work);

    /** Returns the whole matrix if it is stored. */
    public abstract double @Nullable [][] stored();

    /** Fills {@code gram} with S among the variables of a working set. */
    public void gatherGram(int[] indices, int count, double[][] gram) {
        double[][] stored = stored();
        if (stored != null && count + 3 <= gram.length) {
            Gathering.symmetric(stored, indices, count, gram);
            return;
        }
        for (int x = 0; x < count; x++) {
            double[] row = gram[x];
            gather(indices[x], indices, x + 1, row, 0);
            for (int y = 0; y < x; y++) {
                gram[y][x] = row[y];
            }
        }
    }

    /** Returns G_ij for column j of B. */
    public double gradient(int i, int j, Support column) {
        double gradient = get(i, j);
        for (int k = 0; k < column.size; k++) {
            gradient -= column.values[k] * get(i, column.indices[k]);
        }
        return gradient;
    }

    /** Sets out[k] to the gradient of variables[k] in column j. */
    public void gradients(int j, Support column, int[] variables, int count, double[] out) {
        gather(j, variables, count, out, 0);
        for (int k = 0; k < column.size; k++) {
            for (int at = 0; at < count; at++) {
                out[at] -= column.values[k] * get(column.indices[k], variables[at]);
            }
        }
    }

    /** Returns all of column j of G, in the scratch space or, if it is a row of S, in the storage itself. Its entry j means nothing. */
    public double[] gradients(int j, Support column, double[] scratch) {
        gradients(j, column, IntStream.range(0, size()).toArray(), size(), scratch);
        return scratch;
    }

    /** Returns the residual variance of column j. */
    public final double variance(int j, Support b) {
        return 2 * gradient(j, j, b) - 1 + quadratic(b);
    }

    /** Returns b'Sb. */
    public double quadratic(Support b) {
        double sum = 0;
        for (int k = 0; k < b.size; k++) {
            double inner = b.values[k] / 2;
            for (int earlier = 0; earlier < k; earlier++) {
                inner += b.values[earlier] * get(b.indices[k], b.indices[earlier]);
            }
            sum += b.values[k] * inner;
        }
        return 2 * sum;
    }

    /** Returns a new, modifiable copy of the whole matrix. */
    public final double[][] toDense(Work work) {
        work.require(
                Memory.ofSquare(size()),
                "a dense matrix of " + size() + " variables",
                "use pr or spr with a positive lambda");
        double[][] stored = stored();
        if (stored == null) {
            return among(IntStream.range(0, size()).toArray(), work);
        }
        double[][] copy = new double[size()][];
        Arrays.setAll(copy, j -> stored[j].clone());
        return copy;
    }

    static double[] project(double[][] columns, Work work) {
        SplittableRandom random = new SplittableRandom(columns.length);
        double[] direction = new double[columns[0].length];
        Arrays.setAll(direction, i -> random.nextGaussian());
        double[] image = new double[columns.length];
        work.forEachOf(
                columns.length, 64, (j, worker) -> image[j] = Kernels.dot(columns[j], direction, direction.length));
        return image;
    }

    /** Overwrites {@code residual} with column j less a combination of the others. */
    public static void formResidual(double[][] columns, int j, Support b, double[] residual) {
        Kernels.subtract(columns[j], columns, b.indices, b.values, b.size, residual);
    }

    /** Returns that residual over a scale, in a new array. */
    static double[] residual(double[][] columns, int j, Support b, double scale) {
        double[] rest = new double[columns[j].length];
        formResidual(columns, j, b, rest);
        Arrays.setAll(rest, i -> rest[i] / scale);
        return rest;
    }
}
