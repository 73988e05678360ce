package org.ggm4j.solver.internal;

import java.util.OptionalDouble;
import org.ggm4j.Certificate;
import org.ggm4j.Data;
import org.ggm4j.DebiasedTest;
import org.ggm4j.Estimator;
import org.ggm4j.Fit;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InvalidInputException;
import org.ggm4j.LatentGraphicalLasso;
import org.ggm4j.PartialCorrelationTest;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SparseMatrix;
import org.ggm4j.SymmetricParallelRegression;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.estimation.Samples;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.latent.LatentCertificate;
import org.ggm4j.solver.internal.latent.LatentPath;
import org.ggm4j.solver.internal.precision.PrecisionCertificate;
import org.ggm4j.solver.internal.precision.PrecisionPath;
import org.ggm4j.solver.internal.regression.RegressionCertificate;
import org.ggm4j.solver.internal.regression.RegressionPath;
import org.ggm4j.solver.internal.result.Verdict;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.ggm4j.solver.internal.significance.DebiasedEdges;
import org.ggm4j.solver.internal.significance.SignificanceFit;

/** The one place that knows which code serves which estimator. */
public final class Methods {
    private Methods() {}

    @SuppressWarnings("unchecked") // Each sealed estimator fixes its own F.
    public static <F extends Fit> F fit(Estimator<F> estimator, Sample sample, Work work) {
        if (estimator instanceof PenalisedEstimator<F> penalised) {
            return start(penalised, sample, false, work).fit(requireLambda(penalised));
        }
        return estimator instanceof DebiasedTest test
                ? (F) DebiasedEdges.of(test, sample, work)
                : (F) SignificanceFit.of((PartialCorrelationTest) estimator, sample, work);
    }

    /** Starts a run of fits; {@code repeated} says whether it is worth keeping what a warm start needs. */
    @SuppressWarnings("unchecked") // Each sealed estimator fixes its own F.
    public static <F extends Fit> Continuation<F> start(
            PenalisedEstimator<F> estimator, Sample sample, boolean repeated, Work work) {
        if (estimator instanceof LatentGraphicalLasso latent) {
            return (Continuation<F>) new LatentPath(latent, sample, work);
        }
        return (Continuation<F>)
                (estimator instanceof GraphicalLasso lasso
                        ? new PrecisionPath(lasso, sample, repeated, work)
                        : new RegressionPath(estimator, sample, work));
    }

    public static Certificate certify(
            PenalisedEstimator<?> estimator, SparseMatrix solution, Sample sample, Work work) {
        double lambda = requireLambda(estimator);
        if (solution.size() != sample.size()) {
            throw new InvalidInputException(
                    "the matrix is for " + solution.size() + " variables, but the data has " + sample.size());
        }
        if (estimator instanceof GraphicalLasso lasso) {
            return PrecisionCertificate.of(lasso, solution, sample, work);
        }
        if (estimator instanceof LatentGraphicalLasso latent) {
            return LatentCertificate.of(latent, solution, sample, work);
        }
        Penalty penalty = Penalty.of(lambda, estimator.penalties(), sample.size());
        boolean symmetric = estimator instanceof SymmetricParallelRegression;
        return new Verdict(
                RegressionCertificate.violation(solution, symmetric, sample, penalty, work), OptionalDouble.empty());
    }

    public static double requireLambda(PenalisedEstimator<?> estimator) {
        return estimator
                .lambda()
                .orElseThrow(() -> new InvalidInputException(
                        "the estimator has no lambda: set one with withLambda, or let Solver.select choose it"));
    }

    /** Returns roughly how many operations one fit may ask of the backend. */
    public static double denseOperations(Estimator<?> estimator, Data data) {
        double p = data.variableCount();
        double gram = data instanceof Observations ? (double) data.observationCount() * p * p : 0;
        boolean factors = estimator instanceof GraphicalLasso
                || estimator instanceof PartialCorrelationTest
                || data instanceof Moments;
        return gram
                + (estimator instanceof LatentGraphicalLasso ? 3000 * p * p * p : 0)
                + (factors ? p * p * p : 0)
                + (Samples.mayNeedRepair(data) ? 30 * p * p * p : 0);
    }
}
