package org.ggm4j.solver.internal.method;

import java.util.function.Supplier;
import org.ggm4j.Certificate;
import org.ggm4j.Fit;
import org.ggm4j.InvalidInputException;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.lasso.Iterates;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** A method with a λ, which can also walk a path and certify a solution. */
public interface PenalisedMethod<F extends Fit> extends Method<F> {
    @Override
    PenalisedEstimator<F> estimator();

    /** Returns the same method with other settings, which come from its own by their {@code with} methods. */
    PenalisedMethod<F> with(PenalisedEstimator<F> settings);

    /** Starts a run of fits; {@code repeated} says whether it is worth keeping what a warm start needs. */
    Continuation<F> start(Sample sample, boolean repeated, Work work);

    Certificate certify(SparseMatrix solution, Sample sample, Work work);

    /** Returns the objective of any matrix that {@link #certify} takes, or NaN if that matrix alone does not give it. */
    default double objective(SparseMatrix solution, Sample sample, Work work) {
        return Double.NaN;
    }

    /** Returns the matrix of one of its fits that {@link #certify} takes. */
    SparseMatrix solution(Fit fit);

    /** Returns the sample on which its edges are judged. */
    default Sample judged(Sample sample, Work work) {
        return sample;
    }

    @Override
    default PenalisedMethod<F> settled(Supplier<Sample> sample, Work work) {
        return this;
    }

    @Override
    default F fit(Sample sample, Work work) {
        return start(sample, false, work).fit(lambda());
    }

    /** Returns a fit that a later one can start from. It starts from an earlier one itself, whose variables are matched by name. */
    default F fitAfter(@Nullable F earlier, Iterates iterates, Sample sample, Work work) {
        Continuation<F> continuation = start(sample, false, work);
        continuation.expectRestart();
        continuation.recordIn(iterates);
        if (earlier != null) {
            continuation.startFrom(earlier);
        }
        return continuation.fit(lambda());
    }

    @Override
    default PenalisedMethod<F> penalised(String purpose) {
        return this;
    }

    default double lambda() {
        if (estimator().lambda().isEmpty()) {
            throw new InvalidInputException(
                    "the estimator has no lambda: set one with atLambda, or let Solver.run choose it");
        }
        return estimator().lambda().getAsDouble();
    }
}
