package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.Graph;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.covariance.SecondMoments;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.method.FitSummary;
import org.ggm4j.solver.internal.method.PenalisedFit;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;

/** The result of either regression method. */
final class RegressionFit extends PenalisedFit {
    private final SparseMatrix coefficients;
    private final double[] variances;
    private final boolean symmetric;

    RegressionFit(FitSummary summary, Graph graph, SparseMatrix coefficients, double[] variances, boolean symmetric) {
        super(summary, graph);
        this.coefficients = coefficients;
        this.variances = variances;
        this.symmetric = symmetric;
    }

    @Override
    public SparseMatrix coefficients() {
        return coefficients;
    }

    @Override
    public double objective() {
        Penalty penalty = Penalty.of(lambda(), ((PenalisedEstimator<?>) estimator()).penalties(), variances.length);
        return objective(coefficients, Arrays.stream(variances).sum(), penalty, symmetric);
    }

    /** Takes the sum of the residual variances. */
    static double objective(SparseMatrix b, double variance, Penalty penalty, boolean symmetric) {
        double[] total = {variance / 2};
        b.forEach((i, j, value) -> {
            double mirrored = symmetric ? b.get(j, i) : 0;
            // A pair with two coefficients comes twice.
            total[0] += penalty.at(i, j)
                    * (symmetric
                            ? PairSet.ROOT_TWO * Ends.norm(value, mirrored) / (mirrored == 0 ? 1 : 2)
                            : Math.abs(value));
        });
        return total[0];
    }

    @Override
    public double deviance(Work work) {
        return observationCount()
                / 2.0
                * Arrays.stream(variances)
                        .map(variance -> Math.log(Math.max(variance, Sample.SINGULAR)))
                        .sum();
    }

    @Override
    public double loss(SecondMoments heldOut, double[] deviations, Work work) {
        double error = 0;
        Support[] b = Support.columnsOf(coefficients);
        for (int j = 0; j < b.length; j++) {
            work.checkpoint();
            b[j].add(j, -1);
            error += heldOut.meanSquare(b[j]);
        }
        return error;
    }
}
