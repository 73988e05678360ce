package org.ggm4j;

import java.util.OptionalDouble;

/**
 * A fit that is a Gaussian model, on the correlation scale unless the estimator was not standardised.
 *
 * <p>The covariance, and the determinant behind the likelihood and the objective, take a dense factorisation of each
 * connected component. That is done when they are asked for, on the calling thread.
 */
public interface PrecisionFit extends Fit {
    /** Returns T, exactly symmetric and positive definite, even if the fit did not converge. */
    SparseMatrix precision();

    /** Returns the inverse of T in a new p x p array. */
    double[][] covariance();

    /** Returns (n/2)(log det T - tr(ST) - p log 2π). */
    double logLikelihood();

    /**
     * Returns, for a fit on a known graph such as a refit, an upper bound on the objective's excess over its minimum. Where T is
     * ill-conditioned that says more than the violation. {@code Solver.certify} gives it for any other fit.
     */
    default OptionalDouble dualityGap() {
        return OptionalDouble.empty();
    }
}
