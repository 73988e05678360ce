package org.ggm4j.solver.internal.covariance;

import java.util.function.IntFunction;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Gathering;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.SingleKernels;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** A copy of S in single precision, which takes half the cache. It serves whatever can allow for that rounding. */
public final class SingleCorrelations extends Correlations {
    private final Correlations exact;
    private final float[][] rows;

    public SingleCorrelations(Correlations exact, Work work) {
        this.exact = exact;
        int size = exact.size();
        rows = new float[size][];
        IntFunction<double[]> scratch = work.perWorker(() -> new double[rows.length]);
        Support none = new Support();
        work.forEachOf(
                size, 1 + 20_000 / size, (j, worker) -> copy(j, exact.gradients(j, none, scratch.apply(worker))));
    }

    private void copy(int j, double[] row) {
        rows[j] = new float[Loops.padded(rows.length)];
        SingleKernels.narrow(row, rows[j], rows.length);
        rows[j][j] = 1;
    }

    /** Returns the storage itself, whose rows are {@link Loops#padded} with zeros. */
    public float[][] rows() {
        return rows;
    }

    @Override
    public int size() {
        return rows.length;
    }

    @Override
    public double get(int i, int j) {
        return rows[i][j];
    }

    @Override
    public void gather(int variable, int[] others, int count, double[] out, int offset) {
        float[] row = rows[variable];
        for (int k = 0; k < count; k++) {
            out[offset + k] = row[others[k]];
        }
    }

    @Override
    public void gather(int variable, int[] others, int count, float[] out, double[] scratch) {
        float[] row = rows[variable];
        for (int k = 0; k < count; k++) {
            out[k] = row[others[k]];
        }
    }

    @Override
    public void gatherGram(int[] indices, int count, double[][] gram) {
        if (count + 3 <= gram.length) {
            Gathering.symmetric(rows, indices, count, gram);
        } else {
            super.gatherGram(indices, count, gram);
        }
    }

    @Override
    public double @Nullable [][] stored() {
        return null;
    }

    @Override
    public double[] projections(Work work) {
        return exact.projections(work);
    }

    @Override
    public Correlations ofResiduals(Support[] b, double[] deviations, Work work) {
        return exact.ofResiduals(b, deviations, work);
    }
}
