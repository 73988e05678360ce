package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.Graph;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.correlation.PairFunction;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.result.PenalisedFit;
import org.ggm4j.solver.internal.result.Summary;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** The result of either regression method. */
final class RegressionFit extends PenalisedFit {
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

    @Override
    public double deviance(Work work) {
        return observationCount()
                / 2.0
                * Arrays.stream(variances)
                        .map(variance -> Math.log(Math.max(variance, Sample.SINGULAR)))
                        .sum();
    }

    @Override
    public double loss(PairFunction heldOut, double[] deviations, Work work) {
        double error = 0;
        Support[] b = Support.columnsOf(coefficients);
        for (int j = 0; j < b.length; j++) {
            work.checkpoint();
            b[j].add(j, -1);
            for (int x = 0; x < b[j].size; x++) {
                for (int y = 0; y <= x; y++) {
                    error += (x == y ? 1 : 2)
                            * b[j].values[x]
                            * b[j].values[y]
                            * heldOut.at(b[j].indices[x], b[j].indices[y]);
                }
            }
        }
        return error;
    }
}
