package org.ggm4j.solver.internal.covariance;

import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.runtime.Memory;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** S as a dense matrix. */
public final class StoredCorrelations extends Correlations {
    private final double[][] s;
    private double @Nullable [] projections;

    private final boolean semidefinite;

    public StoredCorrelations(double[][] s) {
        this(s, false);
    }

    public StoredCorrelations(double[][] s, boolean semidefinite) {
        this.s = s;
        this.semidefinite = semidefinite;
    }

    @Override
    public boolean isSemidefinite() {
        return semidefinite;
    }

    @Override
    public int size() {
        return s.length;
    }

    @Override
    public double get(int i, int j) {
        return s[i][j];
    }

    @Override
    public void gather(int variable, int[] others, int count, double[] out, int offset) {
        double[] row = s[variable];
        for (int k = 0; k < count; k++) {
            out[offset + k] = row[others[k]];
        }
    }

    @Override
    public double[][] among(int[] members, Work work) {
        return members.length == s.length ? s : super.among(members, work);
    }

    @Override
    public double[][] stored() {
        return s;
    }

    /** Reads along one row, which is soon in the cache. */
    @Override
    public double gradient(int i, int j, Support column) {
        double[] row = s[i];
        double gradient = row[j];
        for (int k = 0; k < column.size; k++) {
            gradient -= column.values[k] * row[column.indices[k]];
        }
        return gradient;
    }

    @Override
    public void gradients(int j, Support column, int[] variables, int count, double[] out) {
        gather(j, variables, count, out, 0);
        for (int k = 0; k < column.size; k++) {
            double[] row = s[column.indices[k]];
            double value = column.values[k];
            for (int at = 0; at < count; at++) {
                out[at] -= value * row[variables[at]];
            }
        }
    }

    @Override
    public double[] gradients(int j, Support column, double[] scratch) {
        if (column.size == 0) {
            return s[j];
        }
        formResidual(s, j, column, scratch);
        return scratch;
    }

    @Override
    public synchronized double[] projections(Work work) {
        if (projections == null) {
            projections = project(s, work);
        }
        return projections.clone();
    }

    @Override
    public Correlations ofResiduals(Support[] b, double[] deviations, Work work) {
        work.require(
                Memory.ofSquare(s.length),
                "the residual correlations of " + s.length + " variables",
                "use fewer variables");
        double[][] residuals = new double[s.length][s.length];
        work.forEach(s.length, (j, worker) -> {
            double[] covariances = residual(s, j, b[j], deviations[j]);
            for (int i = 0; i < j; i++) {
                double sum = covariances[i];
                for (int k = 0; k < b[i].size; k++) {
                    sum -= b[i].values[k] * covariances[b[i].indices[k]];
                }
                residuals[j][i] = sum / deviations[i];
                residuals[i][j] = residuals[j][i];
            }
            residuals[j][j] = 1;
        });
        return new StoredCorrelations(residuals);
    }
}
