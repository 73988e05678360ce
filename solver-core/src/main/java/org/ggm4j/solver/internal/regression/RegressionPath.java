package org.ggm4j.solver.internal.regression;

import org.ggm4j.Fit;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.result.Summary;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** Runs either regression method, keeping B as the start of the next fit. */
final class RegressionPath implements Continuation<Fit> {
    /** How a solver ended. */
    record Progress(int rounds, double violation) {}

    private final RegressionMethod method;
    private final PenalisedEstimator<?> estimator;
    private final Sample sample;
    private final Work work;
    private Coefficients b;

    RegressionPath(RegressionMethod method, Sample sample, Work work) {
        this.method = method;
        estimator = method.estimator();
        this.sample = sample;
        this.work = work;
        b = new Coefficients(sample.size());
    }

    @Override
    public Penalty unitPenalty() {
        return Penalty.of(1, estimator.penalties(), sample.size());
    }

    @Override
    public Fit fit(double lambda) {
        Penalty penalty = unitPenalty().times(lambda);
        boolean symmetric = method.symmetric();
        Progress progress;
        if (penalty.isZero()) {
            b = Coefficients.unpenalised(sample, work);
            progress = new Progress(0, RegressionCertificate.violation(b.toMatrix(), symmetric, sample, penalty, work));
        } else if (symmetric) {
            progress = new PairedLassos(sample, penalty, estimator, b, work).solve();
        } else {
            progress = new SeparateLassos(sample, penalty, estimator, b, work).solve();
        }
        SparseMatrix matrix = b.toMatrix();

        Summary summary = Summary.of(estimator.atLambda(lambda), progress.rounds(), progress.violation(), sample, work);
        return new RegressionFit(
                summary,
                b.toGraph(sample.names(), method.both()),
                matrix,
                b.variances.clone(),
                objective(matrix, symmetric, penalty));
    }

    private double objective(SparseMatrix matrix, boolean symmetric, Penalty penalty) {
        double[] total = new double[1];
        for (double variance : b.variances) {
            total[0] += variance / 2;
        }
        matrix.forEach((i, j, value) -> {
            if (!symmetric) {
                total[0] += penalty.at(i, j) * Math.abs(value);
            } else if (i < j) {
                total[0] += PairedLassos.ROOT_TWO * penalty.at(i, j) * PairedLassos.norm(value, matrix.get(j, i));
            }
        });
        return total[0];
    }
}
