package org.ggm4j;

import java.util.OptionalDouble;

/** How far a matrix is from an estimator's optimum, recomputed from that matrix and the data alone. */
public interface Certificate {
    /**
     * Returns the largest violation of the optimality (KKT) conditions, on the correlation scale. For a large sparse component of the graphical lasso it is an upper bound, within 2% of the tolerance. It is infinite for a
     * matrix outside the problem's domain, such as an indefinite precision or one with a forbidden edge.
     */
    double violation();

    /**
     * Returns, for the graphical lasso, an upper bound on the objective's excess over its minimum: the objective less log
     * det W + p, where W is T<sup>-1</sup> moved to within the penalties of S, or for a large sparse component a bound on that.
     */
    OptionalDouble dualityGap();
}
