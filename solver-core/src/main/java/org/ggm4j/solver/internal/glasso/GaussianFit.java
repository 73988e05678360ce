package org.ggm4j.solver.internal.glasso;

import java.util.List;
import java.util.OptionalDouble;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.PrecisionFit;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.covariance.SecondMoments;
import org.ggm4j.solver.internal.glasso.dense.Dual;
import org.ggm4j.solver.internal.glasso.problem.Components;
import org.ggm4j.solver.internal.glasso.problem.ObjectiveTerms;
import org.ggm4j.solver.internal.glasso.problem.SparseElimination;
import org.ggm4j.solver.internal.linalg.Elimination;
import org.ggm4j.solver.internal.method.FitSummary;
import org.ggm4j.solver.internal.method.PenalisedFit;
import org.ggm4j.solver.internal.method.Precisions;
import org.ggm4j.solver.internal.runtime.BackendChoice;
import org.ggm4j.solver.internal.runtime.Memory;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** The result of the graphical lasso: a sparse T, and what follows from it on demand. */
final class GaussianFit extends PenalisedFit implements PrecisionFit {
    /** With a gap this small, a fit's log-likelihood on a million rows is right to about one. */
    static final double SMALL_GAP = 1e-6;

    private final SparseMatrix precision;
    private final double gap;
    private final ObjectiveTerms terms;
    private final BackendChoice backend;
    private volatile double logDeterminant = Double.NaN;
    /** What a fit to other rows can start from. It is set before the fit is handed out. */
    volatile @Nullable Dual dual;

    GaussianFit(
            FitSummary summary,
            List<String> names,
            SparseMatrix precision,
            double gap,
            ObjectiveTerms terms,
            BackendChoice backend) {
        super(summary, Precisions.graph(precision, names));
        this.precision = precision;
        this.gap = gap;
        this.terms = terms;
        this.backend = backend;
    }

    @Override
    public SparseMatrix precision() {
        return precision;
    }

    double gap() {
        return gap;
    }

    @Override
    public OptionalDouble dualityGap() {
        return Double.isNaN(gap) ? OptionalDouble.empty() : OptionalDouble.of(gap);
    }

    @Override
    public SparseMatrix coefficients() {
        return Precisions.coefficients(precision);
    }

    @Override
    public double[][] covariance() {
        int size = precision.size();
        Memory.require(
                Memory.ofSquare(size),
                "the covariance matrix of " + size + " variables",
                "work with the sparse precision");
        double[][] covariance = new double[size][size];
        Work work = Work.alone(backend);
        for (int[] members : Components.of(precision).list()) {
            double[][] block = Components.dense(precision, members);
            Elimination.invert(block, work).orElseThrow();
            for (int j = 0; j < members.length; j++) {
                for (int i = 0; i < members.length; i++) {
                    covariance[members[j]][members[i]] = block[j][i];
                }
            }
        }
        return covariance;
    }

    @Override
    public double objective() {
        return terms.sum() - logDeterminant(Work.alone(backend));
    }

    @Override
    public double logLikelihood() {
        return -deviance(Work.alone(backend)) / 2;
    }

    @Override
    public double deviance(Work work) {
        return (double) observationCount()
                * (terms.trace() - logDeterminant(work) + precision.size() * Math.log(2 * Math.PI));
    }

    @Override
    public double loss(SecondMoments heldOut, double[] deviations, Work work) {
        boolean standardised = ((GraphicalLasso) estimator()).isStandardised();
        double[] trace = new double[1];
        precision.forEach((i, j, value) ->
                trace[0] += value * heldOut.at(i, j) * (standardised ? 1 : deviations[i] * deviations[j]));
        return trace[0] - logDeterminant(work);
    }

    /** Returns log det T, which is computed once. */
    private double logDeterminant(Work work) {
        if (Double.isNaN(logDeterminant)) {
            logDeterminant = SparseElimination.logDeterminant(precision, work);
        }
        return logDeterminant;
    }
}
