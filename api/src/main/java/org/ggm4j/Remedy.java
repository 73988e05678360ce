package org.ggm4j;

/** A change to an analysis that a {@link Warning} or an {@link InvalidInputException} proposes. Later releases may add more. */
public enum Remedy {
    /** Use {@link Correlation#NONPARANORMAL}. */
    NONPARANORMAL,
    /** Use {@link Correlation#ROBUST}. */
    ROBUST,
    /** Use {@link Correlation#POLYCHORIC}. */
    POLYCHORIC,
    /** Use {@link MissingValues#EM}. */
    EM,
    /** Use {@link Data#withRepair()}. */
    REPAIR,
    /** Leave some variables out. */
    LEAVE_OUT,
    /** Use {@link Data#adjustedFor(java.util.List)}, or its like for numbers. */
    ADJUST,
    /** Use {@link Analysis#asCounts()}. */
    COUNTS,
    /** Use {@link Analysis#withCountsIn}. */
    COUNTS_IN,
    /** Use {@link Analysis#asTimeSeries()}. */
    TIME_SERIES,
    /** Use {@link Data#withDays}. */
    DAY,
    /** Use {@link Data#withSteps}. */
    STEP,
    /** Use {@link LatentGraphicalLasso}. */
    HIDDEN_FACTORS,
    /** Use {@link PartialCorrelationTest}. */
    EXACT_TEST,
    /** Use {@link DebiasedTest}. */
    DEBIASED_TEST,
    /** Give another λ. */
    LAMBDA,
    /** Give another {@link LambdaGrid}. */
    GRID,
    /** Raise {@link PenalisedEstimator#maxIterations()}. */
    ITERATIONS,
    /** Loosen {@link PenalisedEstimator#tolerance()}. */
    TOLERANCE;

    /** Returns whether this only names another estimate of S, which {@link Correlation#AUTOMATIC} adopts where it has the rows. */
    public boolean isCorrelation() {
        return this == NONPARANORMAL || this == ROBUST || this == POLYCHORIC;
    }
}
