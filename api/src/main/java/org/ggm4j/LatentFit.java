package org.ggm4j;

/** The result of a {@link LatentGraphicalLasso}, on the correlation scale. Its graph is that given the hidden factors. */
public interface LatentFit extends Fit {
    /** Returns T, the precision matrix given the factors. */
    SparseMatrix precision();

    /** Returns L in a new p x p array. The precision matrix of the variables alone is T - L. */
    double[][] lowRank();

    /** Returns the number of factors. */
    int rank();

    /**
     * Returns U as a new {@code double[p][rank]}, strongest factor first, where the model's covariance is T<sup>-1</sup> + UU'. A
     * loading is about a variable's correlation with a factor. Any rotation of the factors gives the same model.
     */
    double[][] loadings();

    /** Returns μ. */
    double mu();

    /** Returns (n/2)(log det(T - L) - tr(S(T - L)) - p log 2π). */
    double logLikelihood();
}
