package org.ggm4j.solver.internal.precision;

import org.ggm4j.Certificate;
import org.ggm4j.Fit;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.PrecisionFit;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.method.PenalisedMethod;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** The graphical lasso. */
public record PrecisionMethod(GraphicalLasso estimator) implements PenalisedMethod<PrecisionFit> {
    @Override
    public double denseOperations(double p) {
        return p * p * p;
    }

    @Override
    public PrecisionMethod with(PenalisedEstimator<PrecisionFit> settings) {
        return new PrecisionMethod((GraphicalLasso) settings);
    }

    @Override
    public Continuation<PrecisionFit> start(Sample sample, boolean repeated, Work work) {
        return new PrecisionPath(estimator, sample, repeated, work);
    }

    @Override
    public Certificate certify(SparseMatrix solution, Sample sample, Work work) {
        return PrecisionCertificate.of(estimator, solution, sample, work);
    }

    @Override
    public SparseMatrix solution(Fit fit) {
        return ((PrecisionFit) fit).precision();
    }
}
