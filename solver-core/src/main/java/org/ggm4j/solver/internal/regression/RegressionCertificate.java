package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;

/** Recomputes the optimality of any B from B and S alone. */
public final class RegressionCertificate {
    private RegressionCertificate() {}

    public static double violation(SparseMatrix matrix, boolean symmetric, Sample sample, Penalty penalty, Work work) {
        Correlations s = sample.correlations();
        Support[] b = Support.columnsOf(matrix);
        for (int j = 0; j < b.length; j++) {
            if (matrix.get(j, j) != 0 || !Arrays.stream(b[j].values).allMatch(Double::isFinite)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double[] worst = new double[b.length];
        sample.search().findAll(j -> true, b, penalty, work, (j, candidates) -> {
            for (int at = 0; at < b[j].size + candidates.size; at++) {
                int i = at < b[j].size ? b[j].indices[at] : candidates.indices[at - b[j].size];
                if (i != j) {
                    double gradient = s.gradient(i, j, b[j]);
                    double violation = symmetric
                            ? Penalty.violation(
                                    matrix.get(i, j),
                                    matrix.get(j, i),
                                    gradient,
                                    s.gradient(j, i, b[i]),
                                    PairSet.ROOT_TWO * penalty.at(i, j))
                            : Penalty.violation(matrix.get(i, j), gradient, penalty.at(i, j));
                    worst[j] = Math.max(worst[j], Double.isNaN(violation) ? Double.POSITIVE_INFINITY : violation);
                }
            }
        });
        return Arrays.stream(worst).max().orElse(0);
    }
}
