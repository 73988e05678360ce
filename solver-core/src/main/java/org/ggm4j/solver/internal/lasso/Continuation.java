package org.ggm4j.solver.internal.lasso;

import org.ggm4j.Fit;

/** Fits one estimator to one sample at one λ after another, starting each from the solution before. */
public interface Continuation<F extends Fit> {
    F fit(double lambda);

    /** Returns the penalty at λ = 1 on the correlation scale, from which the top of a grid follows. */
    Penalty unitPenalty();
}
