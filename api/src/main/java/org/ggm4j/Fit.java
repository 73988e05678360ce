package org.ggm4j;

import java.util.List;

/** What an estimator found. It holds no reference to the data, and stays usable after its solver is closed. */
public interface Fit {
    /** Returns the graph, weighted by partial correlation. */
    Graph graph();

    /**
     * Returns B, whose column j regresses variable j on the others. For a precision matrix T, B<sub>ij</sub> =
     * -T<sub>ij</sub>/T<sub>jj</sub>.
     */
    SparseMatrix coefficients();

    /**
     * Returns the partial correlations of the edges, with no diagonal. For the regressions each is the mean of
     * B<sub>ij</sub>σ<sub>i</sub>/σ<sub>j</sub> and B<sub>ji</sub>σ<sub>j</sub>/σ<sub>i</sub>, held within [-1, 1], where
     * σ<sub>j</sub>² is variable j's residual variance.
     */
    default SparseMatrix partialCorrelations() {
        return graph().weights();
    }

    /** Returns λ, which is 0 for the partial-correlation test. The debiased test multiplies it by each residual deviation. */
    double lambda();

    /** Returns the estimator's objective. For the test it is the graphical lasso's at λ = 0, and for the debiased test Σ σ<sub>j</sub> + λ Σ |B<sub>ij</sub>|. */
    double objective();

    /** Returns the sweeps (graphical lasso) or working-set rounds (regressions) of the slowest part of the problem. */
    int iterations();

    /** Returns whether {@link #violation()} is at most the tolerance, and no {@link PrecisionFit#dualityGap()} belies that. */
    boolean converged();

    /** Returns an upper bound on the largest violation of the optimality conditions, on the correlation scale. */
    double violation();

    /** Returns the settings that gave this result, λ included. */
    Estimator<?> estimator();

    /** Returns the n behind the result; with missing values, the mean over pairs. */
    long observationCount();

    /** Returns the name of the backend. */
    String backend();

    /** Returns the version of ggm4j. */
    String version();

    /** Returns what a reader of the result should know, in sentences meant for people. */
    List<String> warnings();

    /** Returns the {@link #warnings()} in the same order, each with its code and the variables concerned. */
    default List<Warning> warningDetails() {
        return Warning.uncoded(warnings());
    }

    /** Returns how S was estimated, which is never {@link Correlation#AUTOMATIC}. */
    default Correlation correlation() {
        return Correlation.PEARSON;
    }
}
