package org.ggm4j.solver.internal.regression;

import java.util.Optional;
import org.ggm4j.Fit;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.result.Summary;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.jspecify.annotations.Nullable;

/** Runs either regression method, keeping B as the start of the next fit. */
final class RegressionPath implements Continuation<Fit> {
    /** Two values of λ within this ratio have much the same candidates, so one pass serves two steps of the usual grid. */
    private static final double NEAR = 1.12;

    /** A sketch stops at this share of λ. A looser one keeps too few weak edges, which flatters its score. */
    private static final double SKETCHED = 0.003;

    /** How a solver ended. */
    record Progress(int rounds, double violation) {}

    private final RegressionMethod method;
    private final PenalisedEstimator<?> estimator;
    private final Sample sample;
    private final Work work;
    private Coefficients b;

    /** The working set that gave B, if symmetric regression did. */
    private @Nullable PairSet pairs;
    /** The λ of the last fit, and that for which the shortlists were last renewed. */
    private double last = Double.POSITIVE_INFINITY;

    private double renewed = Double.POSITIVE_INFINITY;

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
            pairs = null;
            progress = new Progress(0, RegressionCertificate.violation(b.toMatrix(), symmetric, sample, penalty, work));
        } else if (symmetric) {
            progress = new PairedLassos(sample, penalty, estimator, b, pairs(), work).solve(last > NEAR * lambda);
        } else {
            progress = new SeparateLassos(sample, penalty, estimator, b, work).solve();
        }
        return result(penalty, progress);
    }

    @Override
    public Optional<Fit> sketch(double lambda) {
        if (!sample.scans().hasBlindSpots()
                || !estimator.penalties().isUniform()
                || lambda == 0
                || (last < Double.POSITIVE_INFINITY && last > NEAR * lambda)) {
            return Optional.empty();
        }
        Penalty penalty = unitPenalty().times(lambda);
        if (renewed > NEAR * lambda) {
            sample.scans().renew(b.columns, penalty, false, work);
            renewed = lambda;
        }
        PenalisedEstimator<?> rough = estimator.withTolerance(Math.max(estimator.tolerance(), SKETCHED * lambda));
        Progress progress = method.symmetric()
                ? new PairedLassos(sample, penalty, rough, b, pairs(), work).sketch()
                : new SeparateLassos(sample, penalty, rough, b, work).sketch();
        return Optional.of(result(penalty, new Progress(progress.rounds(), Double.POSITIVE_INFINITY)));
    }

    @Override
    public void startFrom(Fit earlier) {
        System.arraycopy(Support.columnsOf(earlier.coefficients()), 0, b.columns, 0, b.columns.length);
        // An earlier fit may have had pairs that are now forbidden.
        for (int j = 0; j < b.columns.length && !estimator.penalties().isUniform(); j++) {
            Support column = b.columns[j];
            for (int k = 0; k < column.size; k++) {
                column.values[k] = estimator.penalties().weight(column.indices[k], j) < Double.POSITIVE_INFINITY
                        ? column.values[k]
                        : 0;
            }
            column.dropZeros();
        }
        last = earlier.lambda();
        pairs = null;
    }

    private PairSet pairs() {
        if (pairs == null) {
            pairs = new PairSet(
                    sample.correlations(),
                    estimator.penalties().isUniform() ? Copies.of(sample.correlations(), work) : Copies.none(),
                    work);
        }
        return pairs;
    }

    private Fit result(Penalty penalty, Progress progress) {
        double lambda = penalty.lambda();
        last = lambda;
        SparseMatrix matrix = b.toMatrix();

        Summary summary = Summary.of(estimator.atLambda(lambda), progress.rounds(), progress.violation(), sample, work);
        return new RegressionFit(
                summary,
                b.toGraph(sample.names(), method.both()),
                matrix,
                b.variances.clone(),
                objective(matrix, method.symmetric(), penalty));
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
