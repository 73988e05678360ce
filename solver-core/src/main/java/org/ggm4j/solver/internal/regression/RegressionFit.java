package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.Graph;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.result.AbstractFit;
import org.ggm4j.solver.internal.result.Summary;
import org.ggm4j.solver.internal.sample.Sample;

/** The result of either regression method. */
public final class RegressionFit extends AbstractFit {
    private final SparseMatrix coefficients;
    private final double[] variances;
    private final double objective;

    RegressionFit(Summary summary, Graph graph, SparseMatrix coefficients, double[] variances, double objective) {
        super(summary, graph);
        this.coefficients = coefficients;
        this.variances = variances;
        this.objective = objective;
    }

    @Override
    public SparseMatrix coefficients() {
        return coefficients;
    }

    @Override
    public double objective() {
        return objective;
    }

    /** Returns the sum of the logarithms of the residual variances. */
    public double logVarianceSum() {
        return Arrays.stream(variances)
                .map(variance -> Math.log(Math.max(variance, Sample.SINGULAR)))
                .sum();
    }
}
