package org.ggm4j.solver.internal.significance;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.sample.Noise;

/** The estimate and the p-value of any pair, from lassos and the correlations of their residuals. */
@SuppressWarnings("ArrayRecordComponent")
record Debiasing(SparseMatrix b, double[] deviations, Correlations residuals, Noise noise) {
    static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    double partial(int i, int j) {
        // The order of the two must not change the rounding.
        double restored = b.get(i, j) * deviations[i] / deviations[j] + b.get(j, i) * deviations[j] / deviations[i];
        return Math.max(-1, Math.min(1, residuals.get(i, j) + restored));
    }

    /** Returns the estimate's standard error where there is no edge. Errors in S beyond those of complete rows grow as the residuals shrink. */
    double error(int i, int j) {
        double excess = noise.excess(i, j, 0);
        return Math.sqrt(noise.variance(i, j) - excess + excess / (deviations[i] * deviations[j]));
    }

    double pValue(int i, int j) {
        return noise.isObserved(i, j)
                ? 2 * NORMAL.survivalProbability(noise.normalised(i, j, partial(i, j) / error(i, j)))
                : Double.NaN;
    }
}
