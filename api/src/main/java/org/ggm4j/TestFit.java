package org.ggm4j;

/** The result of a test of partial correlations, for pairs of different variables whether or not they are edges. */
public interface TestFit extends Fit {
    /** Returns the sample partial correlation of a pair. */
    double partialCorrelation(int i, int j);

    /** Returns the two-sided p-value of a pair, which is NaN if the two were hardly ever observed together. */
    double pValue(int i, int j);

    /** Returns the p-value of a pair after the correction, as R's {@code p.adjust} gives it. */
    double adjustedPValue(int i, int j);

    /** Returns the degrees of freedom of Student's distribution. With ranks or gaps each pair has its own, near or below this. */
    long degreesOfFreedom();
}
