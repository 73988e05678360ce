package org.ggm4j.solver.internal.regression;

import java.util.Optional;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.lasso.Iterates;
import org.ggm4j.solver.internal.lasso.Matching;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.method.FitSummary;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** Runs either regression method, keeping B as the start of the next fit. */
final class RegressionPath implements Continuation<Fit> {
    /** A sketch stops at this share of λ. A looser one keeps too few weak edges, which flatters its score. */
    private static final double SKETCHED = 0.003;
    /** Hints serve only if λ has fallen by less than this, which is a step and a half of the usual grid. */
    private static final double NEAR = 1.12;

    private final RegressionMethod method;
    private final PenalisedEstimator<?> estimator;
    private final Sample sample;
    private final Work work;
    private final RegressionSolver lassos;
    private Iterates iterates = Iterates.NONE;
    private double last = Double.POSITIVE_INFINITY;
    /** The fit whose working set the solver still holds. */
    private @Nullable Fit latest;

    RegressionPath(RegressionMethod method, Sample sample, Work work) {
        this.method = method;
        estimator = method.estimator();
        this.sample = sample;
        this.work = work;
        lassos = new RegressionSolver(
                sample, method.symmetric(), estimator.penalties().isUniform(), work);
    }

    @Override
    public Penalty unitPenalty() {
        return Penalty.of(1, estimator.penalties(), sample.size());
    }

    @Override
    public Fit fit(double lambda) {
        Penalty penalty = unitPenalty().times(lambda);
        if (penalty.isZero()) {
            Coefficients b = Coefficients.unpenalised(sample, work);
            lassos.startFrom(b.columns);
            SparseMatrix matrix = Support.matrixOf(b.columns);
            return result(
                    b, lambda, 0, RegressionCertificate.violation(matrix, method.symmetric(), sample, penalty, work));
        }
        ActiveSetLoop.Progress progress = lassos.solve(new ActiveSetLoop.Goal(
                penalty, estimator.tolerance(), estimator.maxIterations(), true, null, iterates));
        return result(lassos.coefficients(), lambda, progress.rounds(), progress.violation());
    }

    @Override
    public Optional<Fit> sketch(double lambda) {
        if (!sample.search().isProofDear()
                || !estimator.penalties().isUniform()
                || lambda == 0
                || (last < Double.POSITIVE_INFINITY && last > NEAR * lambda)) {
            return Optional.empty();
        }
        Penalty penalty = unitPenalty().times(lambda);
        int rounds = lassos.solve(new ActiveSetLoop.Goal(
                        penalty,
                        Math.max(estimator.tolerance(), SKETCHED * lambda),
                        estimator.maxIterations(),
                        false,
                        null,
                        Iterates.NONE))
                .rounds();
        return Optional.of(result(new Coefficients(lassos.columns()), lambda, rounds, Double.POSITIVE_INFINITY));
    }

    @Override
    public void recordIn(Iterates trace) {
        iterates = trace;
    }

    @Override
    public void startFrom(Fit earlier) {
        if (earlier == latest) {
            return;
        }
        latest = null;
        lassos.startFrom(Support.columnsOf(
                new Matching(earlier.graph().names(), sample.names()).renumbered(earlier.coefficients(), 0)));
        last = earlier.lambda();
    }

    private Fit result(Coefficients b, double lambda, int rounds, double violation) {
        last = lambda;
        // Neither can be shared between threads, and together they take a tenth of a sparse fit.
        SparseMatrix[] matrix = new SparseMatrix[1];
        Graph[] graph = new Graph[1];
        work.forEach(2, (part, worker) -> {
            if (part == 0) {
                graph[0] = b.toGraph(sample.names(), method.both());
            } else {
                matrix[0] = Support.matrixOf(b.columns);
            }
        });

        FitSummary summary = FitSummary.of(estimator.atLambda(lambda), rounds, violation, sample, work);
        latest = new RegressionFit(summary, graph[0], matrix[0], b.variances, method.symmetric());
        return latest;
    }
}
